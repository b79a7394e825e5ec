// The picture's source: a built-in one, or the asking of the user's.
#pragma once

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"

namespace colorburst {

// Drives the encoder's colour inputs, and `shown` where they hold picture, `lead` clocks early.
void add_source(Module& core, const Mode& mode, int lead);

}  // namespace colorburst
