// A floating-point television transmitter whose every figure is known, and can be made wrong.
// It takes nothing from the instrument or the generator. Levels are fractions of the sync peak.
#pragma once

#include "tb/instrument/synthesiser.hpp"

namespace colorburst::synthesiser {

constexpr double rf_rate = 250e6;

// The default is US channel 3, with 75 % bars and a 2 kHz tone.
struct Transmission {
  Signal video = broadcast("ntsc");
  int length_bits = 16;  // About 2 ms. Each one more doubles it.
  double carrier = 61.25e6;
  double sync_peak = 2e-3;  // Volts rms.
  double blanking = 0.75, white = 0.125;
  double white_millivolts = 1000 / 1.4;  // The video level that gives `white`.

  double lower_sideband = 0;  // What is left of it, past the vestige.
  double chroma_delay = -170e-9, chroma_gain = 1;

  double sound_spacing = 4.5e6, sound_level = 0.15;
  // The frequency of the sound carrier, from its centre, at a time in seconds.
  std::function<double(double)> deviation;

  double compression = 0;  // Each sample z becomes z (1 - compression |z|²).
  double spur = 0, spur_frequency = 100e6;
  double noise = 0;  // Rms, and white up to half the rate.

  Transmission();
};

[[nodiscard]] std::function<double(double)> sine_wave(double pitch, double size);
[[nodiscard]] std::vector<float> transmit(const Transmission& transmission);  // Volts at `rf_rate`.

}  // namespace colorburst::synthesiser
