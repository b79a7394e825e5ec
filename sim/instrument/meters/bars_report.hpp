// Judges the bars: their levels, hues and saturation.
#pragma once

#include "sim/instrument/check.hpp"
#include "sim/instrument/standards/matrix.hpp"
#include "sim/instrument/meters/bars.hpp"

namespace colorburst::instrument {

constexpr std::size_t hue_count = 6;
constexpr std::array<Rgb, hue_count> full_colours{
    {{1, 1, 0}, {0, 1, 1}, {0, 1, 0}, {1, 0, 1}, {1, 0, 0}, {0, 0, 1}}};

struct Palette {
  std::string_view name;
  std::array<double, hue_count> angles;  // Radians from +U.
};

// The hues that the bars are judged against.
[[nodiscard]] Palette choose_palette(const Bars& bars, const CheckOptions& options);

void report_bars(const std::optional<Bars>& bars, const Identity& identity,
                 const CheckOptions& options, Report& report);

// How bright the colours and the white bar are meant to be: 75 % or 100 %.
struct Amplitudes {
  double colour, white;
};

[[nodiscard]] Amplitudes amplitudes_of(const Bars& bars, const Identity& identity);

// The level of 100 % white from blanking, which the white bar may fall short of by design.
[[nodiscard]] double full_white(const Bars& bars, const Identity& identity);

}  // namespace colorburst::instrument
