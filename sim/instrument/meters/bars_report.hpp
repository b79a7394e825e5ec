// Judges the bars: their levels, hues, saturation and noise.
#pragma once

#include "sim/instrument/check.hpp"
#include "sim/instrument/meters/bars.hpp"

namespace colorburst::instrument {

void report_bars(const std::optional<Bars>& bars, const Identity& identity,
                 const CheckOptions& options, Report& report);

}  // namespace colorburst::instrument
