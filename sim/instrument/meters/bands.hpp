// Cuts the picture into bands of like lines, each of which may be a test pattern.
#pragma once

#include "sim/instrument/receiver/identity.hpp"

namespace colorburst::instrument {

using Band = std::vector<LineView>;  // Consecutive lines of one field.

// The tallest bands, tallest first.
[[nodiscard]] std::vector<Band> find_bands(const std::vector<LineView>& lines,
                                           const Identity& identity);

// A band's luma and chroma against time from 0H. Both pass through the same symmetrical window,
// about a microsecond wide, so neither is delayed.
struct Components {
  Trace luma, u, v;
  // Whether the subcarrier's phase turns from line to line, so that cross-talk has cancelled.
  bool combed = false;

  [[nodiscard]] Phasor chroma_at(double time) const { return {u.at(time), v.at(time)}; }
};

[[nodiscard]] Components separate(const Band& band, const Identity& identity);

}  // namespace colorburst::instrument
