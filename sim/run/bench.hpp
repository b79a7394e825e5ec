// The Verilog that gives every core the same ports for the harness.
#pragma once

#include <optional>
#include <string>

#include "gen/generate.hpp"

namespace colorburst {

inline const std::string bench_name = "colorburst_bench";

// volts_i is for the trace alone: a signed 16-bit voltage for each wire, in these steps.
constexpr int bench_steps_per_volt = 10'000;

struct BenchOptions {
  bool trace = false;
  bool switched = false;            // holds the standard switch high
  std::optional<fs::path> input{};  // the picture for a core with pixel ports
};

// Its pins_o holds the pins of each wire in turn, from bit 0.
[[nodiscard]] Files emit_bench(const Plan& plan, const Generated& generated,
                               const BenchOptions& options);

}  // namespace colorburst
