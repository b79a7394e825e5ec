// Noise and spurs, in what is left when the intended picture is taken away.
#pragma once

#include "sim/instrument/receiver/identity.hpp"

namespace colorburst::instrument {

struct Spur {
  double frequency;
  double rms;
};

// In the capture's units, up to 5.5 MHz and unweighted.
struct Noise {
  double rms = 0;
  std::optional<Spur> spur{};  // The strongest tone, if one stands clear of the rest.
};

// Each of the `windows`, all of one length, should hold one colour at a level or on a slope.
// A component signal gives that of its noisiest wire.
[[nodiscard]] Noise measure_noise(const std::vector<LineView>& lines,
                                  const std::vector<Interval>& windows, const Identity& identity);

}  // namespace colorburst::instrument
