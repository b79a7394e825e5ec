// A user's module with the ports that a design's source asks for.
#pragma once

#include <string>

#include "tb/designs/sketch.hpp"

namespace colorburst {

[[nodiscard]] std::string painter_for(const Sketch& sketch);

}  // namespace colorburst
