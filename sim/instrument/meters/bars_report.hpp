// Judges the bars: their levels, hues and saturation.
#pragma once

#include "sim/instrument/check.hpp"
#include "sim/instrument/meters/bars.hpp"

namespace colorburst::instrument {

void report_bars(const std::optional<Bars>& bars, const Identity& identity,
                 const CheckOptions& options, Report& report);

// The level of 100 % white from blanking, which the white bar may fall short of by design.
[[nodiscard]] double full_white(const Bars& bars, const Identity& identity);

}  // namespace colorburst::instrument
