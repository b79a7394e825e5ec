// Recognises an RF capture, and finds its picture carrier, channel and system.
#pragma once

#include "sim/instrument/rf/channels.hpp"
#include "sim/instrument/rf/spectrum.hpp"

namespace colorburst::instrument {

struct Station {
  CheckOptions input{};  // For reading the file: `channel` is one of the file's, or empty.
  Spectrum spectrum{};
  double carrier = 0;  // Near enough for the detector to follow.
  const System* system = nullptr;
  const TvChannel* channel =
      nullptr;  // Null for complex samples, which do not say where they were.
  bool volts = false;
  std::vector<std::string> notes{};  // What the report should say about the file.
};

// Empty if the capture is not RF. Throws BadInput if it is said to be, and cannot be tuned.
[[nodiscard]] std::optional<Station> find_station(const CheckOptions& options);

}  // namespace colorburst::instrument
