// Solves the resistor combiner: sync, luma and chroma pins into one RC filter.
#pragma once

#include "gen/design.hpp"
#include "gen/plan/network.hpp"

namespace colorburst {

// Branches, in order: sync, three of luma, two of chroma, then set-up if black needs it.
// `chroma_gain` is the peak of the subcarrier that the chroma pins make, if each swings by 1.
[[nodiscard]] Network plan_combiner(const Design& design, double chroma_gain);

}  // namespace colorburst
