// Finds room on the board for a source's ADCs.
#pragma once

#include "gen/design/design.hpp"
#include "gen/plan/output/dac.hpp"

namespace colorburst {

// Sets the source's pins, and its adc_bits if the design leaves that open. It must have a board.
void assign_adc_pins(Design& design, const OutputStage& output);

}  // namespace colorburst
