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

// Throws BadInput if the capture would not fit in a WAV file.
[[nodiscard]] Schedule plan_schedule(const Plan& plan, const SimulationOptions& options);

}  // namespace colorburst
