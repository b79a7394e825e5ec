// The two steps of a plan that depend on the kind of source.
#pragma once

#include "gen/plan/plan.hpp"

namespace colorburst {

// Before the modes, as a built-in source sets the size of the pixel grid in the plan's design.
void plan_source(Plan& plan);

// After them, for what depends on their rasters.
void fit_source_to_modes(Plan& plan);

}  // namespace colorburst
