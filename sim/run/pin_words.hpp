// What a model gives the analogue side.
#pragma once

#include <cstdint>
#include <span>

namespace colorburst {

// The bench's pins_o, a word for each clock.
using PinWords = std::span<const std::uint64_t>;

}  // namespace colorburst
