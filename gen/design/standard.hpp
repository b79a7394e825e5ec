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
  double sync_edge;  // 10 % to 90 %
  double blanking_edge;
};

// A colour difference loses under pass_loss_db at 1.3 MHz, and 20 dB or more from stop_hz up.
struct ChromaMask {
  double pass_loss_db;
  double stop_hz;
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
  ChromaMask chroma_mask{2, 3.6e6};
};

[[nodiscard]] const std::vector<Standard>& standards();

}  // namespace colorburst
