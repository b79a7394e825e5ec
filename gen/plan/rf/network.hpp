// The parts between the modulator's pins and the aerial socket: ladder, band-pass and attenuator.
#pragma once

#include <complex>

#include "gen/design.hpp"

namespace colorburst {

struct RfRequest {
  int bits;
  double inside_ohms;  // of each pin
  double low_hz;       // the band to pass flat
  double high_hz;
  int order;    // resonators
  double gain;  // the size of response() in the middle of that band
};

struct RfNetwork {
  int bits = 0;

  // Volts across 75 ohms at the socket for each volt of the DAC's ideal output, which is
  // code / 2 ** bits of the supply.
  [[nodiscard]] std::complex<double> response(double hertz) const;
};

[[nodiscard]] RfNetwork plan_rf_network(const Design& design, const RfRequest& request);

}  // namespace colorburst
