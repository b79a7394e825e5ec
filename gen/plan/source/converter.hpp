// The TMS9928A/9929A converter: its loops, and the table that snaps pixels to the chip's colours.
#pragma once

#include <vector>

#include "gen/design/design.hpp"

namespace colorburst {

struct Converter {
  // Each ADC spans this many volts at the chip's pin, from 0: twice its own 2 V, behind a divider.
  static constexpr double adc_span_volts = 4;
  static constexpr int phase_bits = 26;

  int clock_step = 0;          // of the PLL's phase, which turns once in a period of GROMCLK
  double phase_noise = 0;      // degrees rms of subcarrier, predicted for the worst crystal
  std::vector<int> decisions;  // cb_tms_snap's table, if it snaps
  // Colours 0 to 15, if it snaps: 0xRRGGBB where the source's format is RGB, and otherwise Y, R-Y
  // and B-Y in 8, 9 and 9 bits.
  std::vector<int> palette;
};

// `clock` is the encoder's, and the ADCs'.
[[nodiscard]] Converter plan_converter(const Design& design, Frequency clock);

}  // namespace colorburst
