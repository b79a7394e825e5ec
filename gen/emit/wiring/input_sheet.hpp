// The wiring sheet's sections on a source's ADCs and what feeds them.
#pragma once

#include <string>

#include "gen/plan/plan.hpp"

namespace colorburst {

// Empty for a source with no ADC.
[[nodiscard]] std::string input_sections(const Plan& plan);

}  // namespace colorburst
