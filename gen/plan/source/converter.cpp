#include "gen/plan/source/converter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "gen/plan/colour_space.hpp"
#include "gen/plan/source/chip.hpp"

namespace colorburst {
namespace {

using ChipLevels = std::array<double, 3>;

// Colour 1 is first. White is `white`, and no colour is zero.
ChipLevels chip_levels(std::size_t colour, double white) {
  const auto& [y, r_y, b_y] = chip::colours.at(colour);
  return {white * y, white * (r_y - chip::no_colour), white * (b_y - chip::no_colour)};
}

// Where a period of GROMCLK is near p/q clocks, its edges fall in only q places between two
// clocks, and the loop cannot average away the steps between those.
double worst_phase_noise(Frequency clock) {
  constexpr double crystals = 250e-6;  // the chip's and the board's
  const double period = (clock / chip::gromclk).value();
  int places = 1;
  while (std::abs(std::remainder(period * places, 1)) > period * places * crystals) ++places;
  return 8 * 360 / period / places / std::sqrt(12);
}

// cb_tms_snap works in sums of two samples, and its table repeats every 512 of those.
constexpr double snap_white = 510;
constexpr double snap_period = 512;

double distance_to_cell(const ChipLevels& levels, int cell) {
  const std::array<int, 3> corner{(cell >> 6) * 32, (cell >> 3 & 7) * 64, (cell & 7) * 64};
  double squares = 0;
  for (std::size_t n = 0; n < 3; ++n) {
    const double half = n == 0 ? 16 : 32;
    const double off = std::abs(std::remainder(levels.at(n) - corner.at(n) - half, snap_period));
    squares += std::pow(std::max(0.0, off - half), 2);
  }
  return squares;
}

// The test that parts two colours by the most, against noise that is alike on every channel.
int decision_between(std::size_t first, std::size_t second) {
  struct Test {
    int bits;  // add, minus, blue
    ChipLevels weights;
  };
  constexpr std::array<Test, 5> tests{
      {{0, {1, 0, 0}}, {4, {1, 1, 0}}, {5, {1, 0, 1}}, {6, {1, -1, 0}}, {7, {1, 0, -1}}}};
  const auto score = [](const Test& test, std::size_t colour) {
    const ChipLevels levels = chip_levels(colour, snap_white);
    return std::inner_product(levels.begin(), levels.end(), test.weights.begin(), 0.0);
  };
  const auto margin = [&](const Test& test) {
    return std::abs(score(test, first) - score(test, second)) / std::sqrt(test.bits == 0 ? 1 : 2);
  };
  const Test& best = *std::max_element(tests.begin(), tests.end(),
                                       [&](auto& a, auto& b) { return margin(a) < margin(b); });
  if (score(best, first) > score(best, second)) std::swap(first, second);
  const auto threshold = std::lround((score(best, first) + score(best, second)) / 4);
  return static_cast<int>((threshold & 1023) << 11 | best.bits << 8 | (second + 1) << 4 |
                          (first + 1));
}

std::vector<int> snap_decisions() {
  std::vector<int> decisions;
  std::array<std::size_t, chip::colours.size()> order{};
  for (int cell = 0; cell < 1024; ++cell) {
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [cell](std::size_t a, std::size_t b) {
      return distance_to_cell(chip_levels(a, snap_white), cell) <
             distance_to_cell(chip_levels(b, snap_white), cell);
    });
    decisions.push_back(decision_between(order[0], order[1]));
  }
  return decisions;
}

std::vector<int> chip_palette() {
  Source differences;
  differences.format = PixelFormat::ycc;
  const ColourSpace space = colour_space(differences);
  std::vector<int> palette{0};
  for (std::size_t colour = 0; colour < chip::colours.size(); ++colour) {
    const ChipLevels levels = chip_levels(colour, 255);
    int rgb = 0;
    for (const Weights& weights : {space.red(), space.green(), space.blue()}) {
      const double level = std::inner_product(levels.begin(), levels.end(), weights.begin(), 0.0);
      rgb = rgb << 8 | static_cast<int>(std::lround(std::clamp(level, 0.0, 255.0)));
    }
    palette.push_back(rgb);
  }
  return palette;
}

// Y, R-Y and B-Y in 8, 9 and 9 bits, which spare the encoder its matrix.
int as_differences(int rgb) {
  const int red = rgb >> 16;
  const int blue = rgb & 255;
  const auto luma = static_cast<int>(std::lround(luma_of(red, rgb >> 8 & 255, blue)));
  return luma << 18 | ((red - luma) & 511) << 9 | ((blue - luma) & 511);
}

}  // namespace

Converter plan_converter(const Design& design, Frequency clock) {
  constexpr double most_phase_noise = 1.7;  // the rest of 2 degrees is for the loop's own
  Converter converter;
  converter.clock_step = static_cast<int>(
      std::lround(std::ldexp((chip::gromclk / clock).value(), Converter::phase_bits)));
  converter.phase_noise = worst_phase_noise(clock);
  if (clock < megahertz(design.source.chip.snap ? 29 : 24) || clock > megahertz(37)) {
    design.settings.refuse(
        "clock", fmt::format(R"(it samples the chip at {}. Use "30 MHz" or a multiple of it.)",
                             format_frequency(clock)));
  }
  if (chip::gives_subcarrier(design) && converter.phase_noise > most_phase_noise) {
    design.settings.refuse(
        "clock",
        fmt::format(R"(at {}, some crystals would give {:.1f} degrees of phase noise. Use )"
                    R"("30 MHz" or a multiple of it.)",
                    format_frequency(clock), converter.phase_noise));
  }
  if (!design.source.chip.snap) return converter;
  converter.decisions = snap_decisions();
  converter.palette = design.source.palette.empty() ? chip_palette() : design.source.palette;
  if (converter.palette.size() == chip::colours.size())
    converter.palette.insert(converter.palette.begin(), 0);
  if (design.source.format == PixelFormat::ycc)
    std::transform(converter.palette.begin(), converter.palette.end(), converter.palette.begin(),
                   as_differences);
  return converter;
}

}  // namespace colorburst
