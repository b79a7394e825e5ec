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
  std::vector<fs::path> inputs{};  // the user's files that could have the name of one of these
};

// The same plan always gives the same bytes.
[[nodiscard]] Generated generate(const Plan& plan);

// Changes whenever the generated files or the user's Verilog do, or when that is moved: a
// copy may include other files.
[[nodiscard]] std::string fingerprint(const Plan& plan, const Generated& generated);

// Also removes what an earlier design's gen left in the folder, and nothing else. Throws BadInput
// rather than replace an input.
void write_generated(const Generated& generated, const fs::path& folder);

}  // namespace colorburst
