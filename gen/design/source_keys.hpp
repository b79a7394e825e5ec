// Reads a design's [source] table.
#pragma once

#include "gen/design/design.hpp"

namespace colorburst {

// The design must have its standard, scan, board and encoder already.
[[nodiscard]] Source read_source(const Design& design);

}  // namespace colorburst
