// A floating-point encoder written from the standard, and its comparison with the gateware.
//
// Three things are taken from the gateware. Its latency is measured on sync. The subcarrier's
// phase is measured on the burst, as a receiver does, and is reported as SC/H. The standard gives
// only a mask for the colour-difference filter, so the taps are the design's; filter_test.cpp holds
// them to that mask.
#pragma once

#include <map>
#include <string>

#include "tb/quadrature/capture.hpp"

namespace colorburst::bench {

struct Trims {
  double hue = 0;  // degrees anticlockwise
  double saturation = 1;
  double right = 0;  // microseconds
  int down = 0;      // lines
};

// A sample may be wrong by the sum of these.
struct Tolerance {
  double noise;             // millivolts
  double luma;              // as a share of the level
  double chroma;            // as a share of the amplitude, for saturation and hue together
  double nanoseconds = 20;  // times the slope of luma and of chroma's envelope
};

// 0.5 degrees and 1 %, and 4.5 standard deviations of noise at 55 dB.
constexpr Tolerance compact_tolerance{5.6, 0.005, 0.0133};
// 0.2 degrees and 0.4 %, and the same at 70 dB.
constexpr Tolerance high_tolerance{1, 0.002, 0.0053};

struct Comparison {
  // The worst sample in each of "sync", "burst" and "picture" that is out of tolerance.
  std::map<std::string, std::string> failures;
  double sc_h;  // degrees
};

// Beyond the range of 100 % bars the gateware is free to clip.
[[nodiscard]] Comparison compare(const Capture& capture, const Tolerance& tolerance,
                                 const Trims& trims = {});

}  // namespace colorburst::bench
