// The command lines of each family's open tools. All of them run in the work folder with relative
// names, because the WebAssembly builds cannot see /tmp.
#pragma once

#include <string>
#include <vector>

#include "gen/plan/plan.hpp"

namespace colorburst {

struct Toolchain {
  std::string synthesis;           // Yosys commands that write netlist.json
  std::vector<std::string> route;  // writes timing.json and the routed design
  std::vector<std::string> pack;
  std::string bitstream;
  // What nextpnr calls a logic cell, a block RAM and a multiplier.
  std::string cell;
  std::string bram;
  std::string dsp;
};

// "colorburst_top.bin" or ".bit".
[[nodiscard]] std::string bitstream_name(const Plan& plan, const Board& board);

[[nodiscard]] Toolchain toolchain_for(const Plan& plan, const Board& board);

// The first line of Yosys's or nextpnr's output that has "ERROR: ", without that word.
[[nodiscard]] std::string first_error(const std::string& output);

}  // namespace colorburst
