// The quadrature encoder: from a pixel and the sync generator's gates to a sample for each wire.
#pragma once

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"

namespace colorburst {

// Drives WIRE_sample for each analogue wire, and late_sync if sync has a wire of its own. The
// names of the modules that are written for it start with `prefix`.
void add_quadrature(Module& core, const Mode& mode, const Dac& dac, const std::string& prefix);

// How early the sync generator must give blanking.
[[nodiscard]] int blanking_lead(const Quadrature& encoder);

}  // namespace colorburst
