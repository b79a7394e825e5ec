// `colorburst build`: gen, Yosys, nextpnr and the packer.
#pragma once

#include "gen/plan/plan.hpp"

namespace colorburst {

struct Build {
  int logic_cells = 0;
  int bram = 0;
  int dsp = 0;
  double clock_mhz = 0;  // of the clock with the least margin
  double fmax_mhz = 0;
  fs::path bitstream;     // written only when timing is met
  std::string netlist{};  // Yosys's JSON

  [[nodiscard]] bool timing_met() const { return fmax_mhz >= clock_mhz; }
};

// Nothing in the folder changes until the design has been routed, except a failed tool's log.
[[nodiscard]] Build build(const Plan& plan, const fs::path& folder);

}  // namespace colorburst
