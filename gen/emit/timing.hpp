// The sync generator, the subcarrier and the PAL flip-flop.
#pragma once

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"

namespace colorburst {

// Drives count, half_line, second_half, line, sync, burst, active and invert. Active comes
// `lead` clocks early and burst `burst_lead`, which is cheaper than delaying sync to match the
// encoder.
void add_timing(Module& core, const Mode& mode, int lead, int burst_lead);

// Makes the sync generator follow hsync, vsync and de, `delay` clocks behind them.
void add_follower(Module& core, const Mode& mode, int delay);

// Drives phase.
void add_subcarrier(Module& core, const Subcarrier& subcarrier);

[[nodiscard]] int count_bits(const Raster& raster);

// From the sync generator's ALIGN to the end of its half-line.
[[nodiscard]] int clocks_after_aligning(const Mode& mode);

}  // namespace colorburst
