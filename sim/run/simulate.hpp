// `colorburst sim`: gen, Verilator, the analogue network, then the instrument.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gen/plan/plan.hpp"
#include "sim/instrument/report.hpp"
#include "sim/run/as_built.hpp"

namespace colorburst {

struct SimulationOptions {
  fs::path folder{};
  int fields = 4;
  bool trace = false;
  bool netlist = false;   // builds, and runs the result beside the RTL
  bool switched = false;  // holds the standard switch high
  PartErrors part_errors{};
  std::optional<std::string> input{};  // a picture, or the terminal's text
};

struct Simulation {
  instrument::Report report;
  std::vector<std::string> warnings;
  std::string parts{};  // how they differed from the plan
};

// Nothing in the folder changes until the design has compiled and run.
[[nodiscard]] Simulation simulate(const Plan& plan, const SimulationOptions& options);

}  // namespace colorburst
