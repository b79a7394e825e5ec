// The keys of the sources tms9928 and tms9929.
#pragma once

#include "gen/design/design.hpp"

namespace colorburst {

// The chip sets the raster and some of the encoder's defaults, so it is read last.
void read_chip(Design& design);

}  // namespace colorburst
