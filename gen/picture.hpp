// Pictures from files, at the size of a design's raster.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "common/files.hpp"

namespace colorburst {

struct Picture {
  int width = 0;
  int height = 0;
  std::vector<std::array<std::uint8_t, 3>> pixels;  // red, green, blue; row by row
};

// Reads a PNG or JPEG, over black. One of exactly this size is kept as it is; any other is fitted,
// with its shape kept, into the 4:3 screen that `width` by `height` pixels cover.
[[nodiscard]] Picture load_picture(const fs::path& path, int width, int height);

// Hues across and brightness down, above a grey ramp.
[[nodiscard]] Picture colour_chart(int width, int height);

}  // namespace colorburst
