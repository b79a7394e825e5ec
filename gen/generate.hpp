// From a plan to the files that `colorburst gen` writes.
#pragma once

#include <string>
#include <vector>

#include "common/files.hpp"
#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"

namespace colorburst {

struct Generated {
  Files files;
  std::vector<std::string> core_files;     // the Verilog without the board shell
  std::vector<std::string> verilog_files;  // all of it
  std::vector<Port> core_ports;
  std::vector<Port> core_wires;
};

// The same plan always gives the same bytes.
[[nodiscard]] Generated generate(const Plan& plan);

// Changes whenever the generated files or the user's Verilog do.
[[nodiscard]] std::string fingerprint(const Plan& plan, const Generated& generated);

// Also removes what an earlier design's gen left in the folder, and nothing else.
void write_generated(const Generated& generated, const fs::path& folder);

}  // namespace colorburst
