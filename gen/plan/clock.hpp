// Chooses the clock, and the PLL dividers that make it exactly.
#pragma once

#include <optional>

#include "gen/design/design.hpp"

namespace colorburst {

// output = oscillator / input * feedback / output divider
struct Pll {
  int input_divider;
  int feedback_divider;
  int output_divider;
  Frequency comparison;
  Frequency vco;
};

struct ClockPlan {
  Frequency frequency;
  std::optional<Pll> pll;
  int oversampling = 1;  // the DAC runs on the clock, and the encoder on this fraction of it

  [[nodiscard]] Frequency core() const { return frequency / oversampling; }
};

[[nodiscard]] ClockPlan plan_clock(const Design& design);

// The best clock for the encoder, and the slowest that is chosen unasked.
[[nodiscard]] Frequency encoder_clock(const Design& design);
[[nodiscard]] std::vector<ClockPlan> board_clocks(const Board& board);

// A time in microseconds as the nearest whole number of clocks.
[[nodiscard]] int clocks_in(double microseconds, Frequency clock);

}  // namespace colorburst
