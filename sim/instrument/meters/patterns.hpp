// Recognises the test patterns in a picture, and reports the signal quality that they show.
#pragma once

#include "sim/instrument/meters/bars.hpp"

namespace colorburst::instrument {

// Adds to `report.pattern`. With no `lines`, every figure is given `reason` instead.
void report_patterns(const std::vector<LineView>& lines, const std::optional<Bars>& bars,
                     const Identity& identity, std::string_view reason, Report& report);

}  // namespace colorburst::instrument
