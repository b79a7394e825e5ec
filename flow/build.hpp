// `colorburst build`: gen, Yosys, nextpnr and the packer.
#pragma once

#include "gen/plan/plan.hpp"

namespace colorburst {

struct ClockTiming {
  std::string name;  // nextpnr's, without its decoration
  double clock_mhz = 0;
  double fmax_mhz = 0;
};

struct Build {
  int logic_cells = 0;
  int bram = 0;
  int dsp = 0;
  double clock_mhz = 0;  // of the clock with the least margin
  double fmax_mhz = 0;
  fs::path bitstream;     // written only when timing is met
  std::string netlist{};  // Yosys's JSON
  std::vector<ClockTiming> clocks{};

  [[nodiscard]] bool timing_met() const { return fmax_mhz >= clock_mhz; }
};

// Refuses a bare core.
[[nodiscard]] const Board& board_of(const Plan& plan);

// Nothing in the folder changes until the design has been routed, except a failed tool's log.
[[nodiscard]] Build build(const Plan& plan, const fs::path& folder);

// Whether the folder's bitstream is the one that build() last made, from the design as it now is.
[[nodiscard]] bool bitstream_is_current(const Plan& plan, const fs::path& folder);

}  // namespace colorburst
