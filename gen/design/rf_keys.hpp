// The keys of the RF modulator and its sound.
#pragma once

#include "gen/design/design.hpp"

namespace colorburst {

// The channels that sets of a standard can tune.
[[nodiscard]] std::vector<Channel> channels_for(const Standard& standard);

// Needs the rest of the design to have been read.
void read_rf(Design& design);

}  // namespace colorburst
