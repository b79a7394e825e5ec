// The terminal source, on the core's pixel interface.
#pragma once

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"

namespace colorburst {

void add_terminal(Module& core, const Plan& plan, const Terminal& terminal);

}  // namespace colorburst
