// `colorburst sim`: gen, Verilator, the analogue network, then the instrument.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gen/plan/plan.hpp"
#include "sim/harness/systemc/chip_conditions.hpp"
#include "sim/instrument/report.hpp"
#include "sim/run/analogue/as_built.hpp"

namespace colorburst {

struct SimulationOptions {
  fs::path folder{};
  int fields = 4;
  bool trace = false;
  bool netlist = false;   // builds, and runs the result beside the RTL
  bool switched = false;  // holds the standard switch high
  PartErrors part_errors{};
  std::optional<std::string> input{};  // a picture, the terminal's text, or a capture of video
  std::optional<std::string> audio{};
  ChipConditions chip{};
  std::string chip_flag{};  // one of the flags that set `chip`, if any did
};

struct Simulation {
  instrument::Report report;
  std::vector<std::string> warnings;
  std::string parts{};  // how they differed from the plan
  std::string lock{};   // what a converter made of its chip
};

// Nothing in the folder changes until the design has compiled and run.
[[nodiscard]] Simulation simulate(const Plan& plan, const SimulationOptions& options);

}  // namespace colorburst
