// The image source: its table, and the logic that reads it.
#pragma once

#include "gen/emit/module.hpp"
#include "gen/plan/source/image.hpp"

namespace colorburst {

// Answers the core's pixel interface.
void add_image(Module& core, const Design& design, const Image& image);

}  // namespace colorburst
