// Reads a design's [output] table, but for the keys of the RF modulator.
#pragma once

#include "gen/design/design.hpp"

namespace colorburst {

// The design must have its board and encoder already.
[[nodiscard]] Output read_output(const Design& design);

}  // namespace colorburst
