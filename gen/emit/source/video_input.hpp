// The source `composite`: ready-made video from an ADC.
#pragma once

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"

namespace colorburst {

// Drives the wire composite_sample, in place of an encoder.
void add_video_input(Module& core, const Plan& plan);

}  // namespace colorburst
