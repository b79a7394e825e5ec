// Judges the bars: their levels, hues and saturation.
#pragma once

#include "sim/instrument/meters/bars.hpp"
#include "sim/instrument/options.hpp"
#include "sim/instrument/report/report.hpp"

namespace colorburst::instrument {

void report_bars(const std::optional<Bars>& bars, const Identity& identity,
                 const CheckOptions& options, Report& report);

}  // namespace colorburst::instrument
