// Writes the lines of a board's .pcf or .lpf.
#pragma once

#include <string>

#include "gen/plan/plan.hpp"

namespace colorburst {

enum class Pad { plain, video, pulled_up };

// Puts a port of the top module on one of the board's signals.
[[nodiscard]] std::string pin_constraint(const Board& board, const std::string& port,
                                         const std::string& signal, Pad pad = Pad::plain);
[[nodiscard]] std::string clock_constraint(const Plan& plan, const Board& board);

// "colorburst_top.pcf" or ".lpf".
[[nodiscard]] std::string constraints_name(const Plan& plan, const Board& board);

}  // namespace colorburst
