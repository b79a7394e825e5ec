// The image source: a picture cut down to the pixels and colours that block RAM can hold.
#pragma once

#include <cstdint>
#include <vector>

#include "gen/design.hpp"

namespace colorburst {

struct Image {
  int width = 0;
  int height = 0;
  int latency = 0;                    // clocks from x and y to their colour
  std::vector<int> palette;           // 0xRRGGBB; for the delay line, luma << 3 | hue
  std::vector<std::uint8_t> indices;  // row by row
};

// `clock` is the encoder's.
[[nodiscard]] Image plan_image(const Design& design, Frequency clock);

}  // namespace colorburst
