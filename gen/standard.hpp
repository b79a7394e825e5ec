// What the generator aims at in each television standard.
// Sources: SMPTE 170M, ITU-R BT.470-6 and BT.1700.
#pragma once

#include <string>
#include <vector>

#include "common/frequency.hpp"

namespace colorburst {

// Millivolts into 75 ohms, from blanking. The burst is peak to peak.
struct Levels {
  double sync;
  double black;
  double white;
  double burst;
};

// Microseconds between half-height points.
struct LineTiming {
  double sync;
  double equalising;
  double serration;
  double burst_start;
  double burst_length;
  double active_start;
  double front_porch;
};

struct Standard {
  std::string name;
  std::string used_in;
  int lines;
  Frequency line_rate;
  Frequency subcarrier;
  bool pal;
  Levels levels;
  LineTiming timing;
};

[[nodiscard]] const std::vector<Standard>& standards();

}  // namespace colorburst
