// The delay-line encoder.
#pragma once

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"

namespace colorburst {

// Drives late_sync, level and chroma, for the combiner.
void add_delay_line(Module& core, const Mode& mode);

}  // namespace colorburst
