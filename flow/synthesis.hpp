// Yosys: Verilog in, netlist.json out.
#pragma once

#include <map>
#include <string>

#include "flow/toolchain.hpp"
#include "gen/generate.hpp"

namespace colorburst {

struct Synthesis {
  std::string log;
  // The digest of each of the user's files that Yosys opened, `include and $readmemh too.
  std::map<std::string, std::string> inputs;
};

// `work` holds the generated files. Throws BadInput for a fault in the user's Verilog.
[[nodiscard]] Synthesis synthesise(const Plan& plan, const Generated& generated,
                                   const Toolchain& tools, const fs::path& work,
                                   const fs::path& failure_log);

}  // namespace colorburst
