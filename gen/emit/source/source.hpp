// The picture's source: a built-in one, or the asking of the user's.
#pragma once

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"

namespace colorburst {

// The part that belongs to one standard. It drives the encoder's colour inputs, and `shown` where
// they hold picture, `lead` clocks early.
void add_source(Module& core, const Plan& plan, const Mode& mode, int lead);

// Whatever answers the pixel interface, if the source has one. Two standards share it.
void add_picture(Module& core, const Plan& plan);

}  // namespace colorburst
