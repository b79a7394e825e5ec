// Edge times, porches and the active window, from the average of many lines.
#pragma once

#include "sim/instrument/meters/bars.hpp"

namespace colorburst::instrument {

// Level from blanking against time from 0H, every 10 ns, from before sync to the end of the line.
[[nodiscard]] Trace average_line(const std::vector<LineView>& lines, const Identity& identity);

// `lines` are the picture's. Only bars are known to fill the line: other pictures may be narrower.
void report_line_shape(const std::vector<LineView>& lines, const std::optional<Bars>& bars,
                       const Identity& identity, Report& report);

}  // namespace colorburst::instrument
