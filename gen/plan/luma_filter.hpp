// What shapes luma on purpose: the subcarrier trap, and the smear that encoder.luma_edge asks for.
#pragma once

#include <vector>

#include "gen/design/standard.hpp"
#include "gen/plan/output/network.hpp"

namespace colorburst {

struct Design;

// Luma, less `gain` times its fourth difference over samples `spacing` apart.
struct Trap {
  int spacing;
  double gain;
};

[[nodiscard]] Trap plan_trap(const Standard& standard, Frequency clock);

struct Smear {
  std::vector<int> taps;  // one a clock, symmetric, and odd in number
  double nanoseconds;     // predicted at the load, from 10 % to 90 % of black to white
};

// For a design that has a luma_edge. The delay line's taps are its three luma pins, with zeros
// between. Throws BadInput if the clock cannot come near.
[[nodiscard]] Smear plan_smear(const Design& design, Frequency clock, const Network& network);

}  // namespace colorburst
