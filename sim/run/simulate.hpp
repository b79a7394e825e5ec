// `colorburst sim`: gen, Verilator, the analogue network, then the instrument.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gen/plan/plan.hpp"
#include "sim/instrument/report.hpp"

namespace colorburst {

struct SimulationOptions {
  fs::path folder{};
  int fields = 4;
  bool trace = false;
  bool switched = false;  // holds the standard switch high
  std::optional<double> pin_ohms{};
  std::optional<std::string> input{};  // a picture, in place of the user's logic
};

struct Simulation {
  instrument::Report report;
  std::vector<std::string> warnings;
};

// Nothing in the folder changes until the design has compiled and run.
[[nodiscard]] Simulation simulate(const Plan& plan, const SimulationOptions& options);

}  // namespace colorburst
