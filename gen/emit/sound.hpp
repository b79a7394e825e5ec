// The RF modulator's FM sound.
#pragma once

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"

namespace colorburst {

// Drives the wire sound_phase, on the encoder's clock, which the core must be on.
void add_sound(Module& core, const Plan& plan);

}  // namespace colorburst
