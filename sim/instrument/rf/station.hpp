// Recognises an RF capture, and finds its picture carrier, channel and system.
#pragma once

#include "sim/instrument/rf/channels.hpp"
#include "sim/instrument/rf/spectrum.hpp"

namespace colorburst::instrument {

struct Station {
  Channel wire{};  // The file's channel that it is on.
  Spectrum spectrum{};
  double carrier = 0;  // Near enough for the detector to follow.
  const System* system = nullptr;
  // Null for complex samples, which do not say what they were tuned to.
  const TvChannel* channel = nullptr;
  bool volts = false;

  // Where the carrier belongs, as far as that is known.
  [[nodiscard]] double nominal_carrier() const {
    return channel != nullptr ? channel->carrier : carrier;
  }
};

// Empty if the capture is not RF. Throws BadInput if it is said to be, and cannot be tuned.
[[nodiscard]] std::optional<Station> find_station(const CaptureFile& capture);

}  // namespace colorburst::instrument
