// Solves the two balanced modulators: their filter, axes, tables and burst.
#pragma once

#include "gen/plan/quadrature/quadrature.hpp"

namespace colorburst {

// `response` is what the DAC and its filter leave of the subcarrier. The subcarrier's start is
// left at the phase that puts +U at zero.
[[nodiscard]] Chroma plan_chroma(const Design& design, Frequency clock, const Dac& dac,
                                 double response, int adders_per_clock);

}  // namespace colorburst
