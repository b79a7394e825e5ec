// The Verilog that gives every core the same ports for the harness.
#pragma once

#include <optional>
#include <string>

#include "gen/generate.hpp"
#include "sim/harness/systemc/chip_conditions.hpp"
#include "sim/run/stimulus/rf_inputs.hpp"

namespace colorburst {

inline const std::string bench_name = "colorburst_bench";
inline const std::string netlist_bench_name = "netlist_bench";

// volts_i is for the trace alone: a signed 16-bit voltage for each wire, in these steps.
[[nodiscard]] inline int bench_steps_per_volt(const Plan& plan) {
  return plan.rf ? 1'000'000 : 10'000;
}

struct BenchOptions {
  bool trace = false;
  bool switched = false;            // chooses the second standard or channel
  std::optional<fs::path> input{};  // what the source is fed
  Files netlist{};  // with a top module of netlist_bench_name, which holds the plain bench
  ChipConditions chip{};
  RfInputs rf{};
};

// A button rests at the level that its pull resistor gives it.
[[nodiscard]] bool rests_high(const Plan& plan, const std::string& signal);

// The ports that sim/harness/harness.cpp drives and reads.
void add_harness_ports(Module& bench);

// An instance of sim/harness/bench_X.v, which is named X unless `label` is given.
void add_harness_module(Module& bench, const std::string& name, const Bindings& parameters,
                        const Bindings& connections, const std::string& label = "");

// Its pins_o holds the pins of each wire in turn, from bit 0, then any that DDR pads send in the
// second half of the clock, and a converter's probe at the top.
[[nodiscard]] Files emit_bench(const Plan& plan, const Generated& generated,
                               const BenchOptions& options);

}  // namespace colorburst
