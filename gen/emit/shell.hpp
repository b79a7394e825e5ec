// The board shell: PLL, reset and pads around the core, and the constraints that place them.
// Vendors' primitives appear here and nowhere else.
#pragma once

#include <string>

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"

namespace colorburst {

struct Shell {
  std::string verilog;
  std::string constraints;
};

[[nodiscard]] Shell emit_shell(const Plan& plan, const Board& board, const Module& core,
                               Library& library);

// "colorburst_top.pcf" or ".lpf".
[[nodiscard]] std::string constraints_name(const Plan& plan, const Board& board);

}  // namespace colorburst
