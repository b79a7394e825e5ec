// An image, and the words that say what it shows.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace colorburst::instrument {

using Colour24 = std::uint32_t;  // 0xRRGGBB

struct Picture {
  int width = 0;
  int height = 0;
  std::vector<Colour24> pixels{};  // Row by row. Empty if the capture has nothing to show.
  std::string caption{};           // For an empty picture, the reason.
};

[[nodiscard]] Picture blank_picture(int width, int height, Colour24 colour);
[[nodiscard]] Picture no_picture(std::string reason);

// Each part runs from 0 to 1, and is clipped there.
[[nodiscard]] Colour24 pack_colour(double red, double green, double blue);

[[nodiscard]] std::string to_png(const Picture& picture);

}  // namespace colorburst::instrument
