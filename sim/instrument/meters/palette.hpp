// The hues that bars should have: the true ones, a delay line's, or the user's.
#pragma once

#include "sim/instrument/meters/bars.hpp"
#include "sim/instrument/options.hpp"

namespace colorburst::instrument {

struct Palette {
  std::string_view name;
  std::array<double, hue_count> angles;  // Radians from +U.
};

// The hues that the bars are judged against.
[[nodiscard]] Palette choose_palette(const Bars& bars, const CheckOptions& options);

[[nodiscard]] double worst_hue_error(const Bars& bars, const Palette& palette);  // In degrees.

}  // namespace colorburst::instrument
