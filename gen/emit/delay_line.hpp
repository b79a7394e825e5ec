// The delay-line encoder and its combiner DAC.
#pragma once

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"

namespace colorburst {

void add_delay_line(Module& core, const Plan& plan);

}  // namespace colorburst
