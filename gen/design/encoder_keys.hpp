// Reads a design's [encoder] table.
#pragma once

#include "gen/design/design.hpp"

namespace colorburst {

// The design must have its standards and board already.
[[nodiscard]] Encoder read_encoder(const Design& design);

}  // namespace colorburst
