// The picture's source: built-in bars, the user's module, or ports for one.
#pragma once

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"

namespace colorburst {

// Drives hue, luma and shown, `lead` clocks early.
void add_source(Module& core, const Plan& plan, int lead);

}  // namespace colorburst
