// The TMS9928A/9929A converter: from the ADCs' pins to the encoder's colour wires.
#pragma once

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"

namespace colorburst {

// `lead` is the clocks by which the encoder needs its colours early.
void add_chip_converter(Module& core, const Mode& mode, const Converter& converter, int lead);

}  // namespace colorburst
