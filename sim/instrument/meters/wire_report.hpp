// Judges the wires of a signal that has several: their order, and each one's level.
#pragma once

#include "sim/instrument/meters/bars.hpp"
#include "sim/instrument/receiver/wiring.hpp"
#include "sim/instrument/report/report.hpp"

namespace colorburst::instrument {

void report_wires(const Wiring& wiring, const std::optional<Bars>& bars, const Identity& identity,
                  Report& report);

// `depths` are of the sync on red, green and blue, for those that carry it.
void report_colour_syncs(const std::array<std::optional<double>, 3>& depths,
                         const Identity& identity, Report& report);

}  // namespace colorburst::instrument
