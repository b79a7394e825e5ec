// Judges the wires of a signal that has several: their order, and each one's level.
#pragma once

#include "sim/instrument/meters/bars.hpp"
#include "sim/instrument/receiver/wiring.hpp"

namespace colorburst::instrument {

void report_wires(const Wiring& wiring, const std::optional<Bars>& bars, const Identity& identity,
                  Report& report);

}  // namespace colorburst::instrument
