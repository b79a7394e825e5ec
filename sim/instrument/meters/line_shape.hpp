// Edge times, porches and the active window, from the average of many lines.
#pragma once

#include "sim/instrument/meters/bars.hpp"
#include "sim/instrument/report/report.hpp"

namespace colorburst::instrument {

// `lines` are the picture's. Only bars are known to fill the line: other pictures may be narrower.
void report_line_shape(const std::vector<LineView>& lines, const std::optional<Bars>& bars,
                       const Identity& identity, Report& report);

}  // namespace colorburst::instrument
