// Works out which signal a capture's channels carry, and which channel is which wire.
#pragma once

#include "sim/instrument/capture/capture_file.hpp"
#include "sim/instrument/standards/connection.hpp"

namespace colorburst::instrument {

struct Wiring {
  Connection connection = Connection::composite;
  std::vector<Channel> channels{};  // One for each of wire_names(). None for composite.
  bool sync_misplaced = false;      // Sync was on another wire, and `channels` allows for it.
};

// Throws BadInput if the options name a signal that the channels are too few for.
[[nodiscard]] Wiring find_wiring(const CaptureFile& file);

}  // namespace colorburst::instrument
