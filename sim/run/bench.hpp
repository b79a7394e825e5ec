// The Verilog that gives every core the same ports for the harness.
#pragma once

#include <string>

#include "gen/generate.hpp"

namespace colorburst {

inline const std::string bench_name = "colorburst_bench";

// Its pins_o holds the pins of each wire in turn, from bit 0.
[[nodiscard]] Files emit_bench(const Plan& plan, const Generated& generated);

}  // namespace colorburst
