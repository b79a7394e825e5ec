// Draws a source's ADCs, between what feeds them and the FPGA.
#pragma once

#include "gen/emit/wiring/adc_input.hpp"
#include "gen/emit/wiring/drawing.hpp"

namespace colorburst {

// Returns the y of its lower edge.
[[nodiscard]] int draw_adc_input(Drawing& drawing, const AdcInput& input, int top);

}  // namespace colorburst
