#include "sim/instrument/meters/palette.hpp"

namespace colorburst::instrument {
namespace {

// Lancaster's, in degrees behind the burst.
constexpr std::array<double, hue_count> classic_lags{15, 255, 315, 135, 75, 195};

Palette palette_from_lags(std::string_view name, std::array<double, hue_count> lags) {
  for (double& lag : lags) lag = (180 - lag) * degree;
  return {name, lags};
}

}  // namespace

double worst_hue_error(const Bars& bars, const Palette& palette) {
  double worst = 0;
  for (std::size_t hue = 0; hue < hue_count; ++hue) {
    const double error = std::arg(bars.hue(hue).chroma) - palette.angles[hue];
    worst = std::max(worst, std::abs(std::remainder(error, turn)) / degree);
  }
  return worst;
}

Palette choose_palette(const Bars& bars, const CheckOptions& options) {
  if (options.hues) return palette_from_lags("the given palette", *options.hues);
  Palette truth{"the true bar hues", {}};
  for (std::size_t hue = 0; hue < hue_count; ++hue) {
    truth.angles[hue] = std::arg(to_yuv(full_colours[hue]).chroma);
  }
  const Palette classic = palette_from_lags("the classic table", classic_lags);
  const bool nearer = worst_hue_error(bars, classic) < worst_hue_error(bars, truth);
  return bars.delay_line && nearer ? classic : truth;
}

}  // namespace colorburst::instrument
