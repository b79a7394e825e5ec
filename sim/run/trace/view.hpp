// The GTKWave save file: one line of picture, with its signals named and grouped.
#pragma once

#include <string>

#include "gen/generate.hpp"

namespace colorburst {

[[nodiscard]] std::string emit_view(const Plan& plan, const Generated& generated, bool switched);

}  // namespace colorburst
