// How long a simulation runs, and which part of it is kept.
#pragma once

#include <cstdint>

#include "sim/run/options.hpp"

namespace colorburst {

// In clocks from the end of reset.
struct Schedule {
  std::uint64_t capture_start = 0;
  std::uint64_t capture_end = 0;
  std::uint64_t trace_end = 0;
};

// What a source with its own raster is given to settle; 0 for any other.
[[nodiscard]] int fields_to_lock(const Plan& plan);

// Throws BadInput if the capture would not fit in a WAV file.
[[nodiscard]] Schedule plan_schedule(const Plan& plan, const SimulationOptions& options);

}  // namespace colorburst
