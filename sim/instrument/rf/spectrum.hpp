// A spectrum analyser. In its traces "time" is frequency, and a carrier reads its peak voltage.
#pragma once

#include "sim/instrument/rf/tuner.hpp"

namespace colorburst::instrument {

// Both are empty if the capture is shorter than a line.
struct Spectrum {
  Trace peak;     // The most in any 4 µs. That fits in a sync pulse, so carriers read at sync.
  Trace average;  // The rms over windows of a whole line, which resolve 25 kHz.
};

// Of the first `duration` seconds. After 2 ms it looks at one window in seven.
[[nodiscard]] Spectrum scan_spectrum(Aerial aerial, double duration = INFINITY);

struct Peak {
  double frequency = 0, level = 0;
};

// The level is 0 if the trace has nothing in the band.
[[nodiscard]] Peak highest_in(const Trace& spectrum, Interval band);

}  // namespace colorburst::instrument
