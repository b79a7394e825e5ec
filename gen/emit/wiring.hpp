// The wiring sheet: what to solder, and where.
#pragma once

#include <string>

#include "gen/plan/plan.hpp"

namespace colorburst {

[[nodiscard]] std::string emit_wiring(const Plan& plan);

}  // namespace colorburst
