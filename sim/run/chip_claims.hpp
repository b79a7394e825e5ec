// The line rate and subcarrier that a converter should show, given the chip that was simulated.
#pragma once

#include "gen/design/design.hpp"
#include "sim/harness/systemc/chip_conditions.hpp"
#include "sim/instrument/own_clocks.hpp"

namespace colorburst {

// `time` is the seconds from reset to the end of the capture.
[[nodiscard]] instrument::OwnClocks chip_claims(const Design& design, const ChipConditions& chip,
                                                double time);

}  // namespace colorburst
