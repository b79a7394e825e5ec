#include "gen/picture.hpp"

#include <fmt/core.h>
#include <stb_image.h>
#include <stb_image_resize.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "common/error.hpp"

namespace colorburst {
namespace {

constexpr int longest_side = 16'384;

Picture black(int width, int height) {
  Picture picture{width, height, {}};
  picture.pixels.resize(static_cast<std::size_t>(width) * static_cast<std::size_t>(height));
  return picture;
}

Picture decode(const fs::path& path) {
  const std::string bytes = read_file(path);
  const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
  const int size = static_cast<int>(bytes.size());
  int width = 0;
  int height = 0;
  int channels = 0;
  if (stbi_info_from_memory(data, size, &width, &height, &channels) != 0 &&
      std::max(width, height) > longest_side) {
    throw BadInput(fmt::format("{}: it is {} by {}. Scale it to {} pixels a side or fewer.",
                               path.string(), width, height, longest_side));
  }
  const std::unique_ptr<stbi_uc, void (*)(void*)> rgba(
      stbi_load_from_memory(data, size, &width, &height, &channels, 4), stbi_image_free);
  if (!rgba) {
    throw BadInput(fmt::format("{}: it is not a whole PNG or JPEG ({}).", path.string(),
                               stbi_failure_reason()));
  }
  Picture picture = black(width, height);
  const stbi_uc* from = rgba.get();
  for (auto& pixel : picture.pixels) {
    for (std::size_t part = 0; part < 3; ++part)
      pixel.at(part) = static_cast<std::uint8_t>(from[part] * from[3] / 255);
    from += 4;
  }
  return picture;
}

}  // namespace

Picture load_picture(const fs::path& path, int width, int height) {
  Picture source = decode(path);
  if (source.width == width && source.height == height) return source;
  const double wider = 0.75 * source.width / source.height;
  const int columns = std::max(1, static_cast<int>(std::lround(width * std::min(1.0, wider))));
  const int rows = std::max(1, static_cast<int>(std::lround(height / std::max(1.0, wider))));
  Picture picture = black(width, height);
  const int corner = (height - rows) / 2 * width + (width - columns) / 2;
  if (stbir_resize_uint8_srgb(source.pixels.front().data(), source.width, source.height, 0,
                              picture.pixels[static_cast<std::size_t>(corner)].data(), columns,
                              rows, 3 * width, 3, STBIR_ALPHA_CHANNEL_NONE, 0) == 0) {
    throw ToolError(fmt::format("{}: there is not enough memory to scale it.", path.string()));
  }
  return picture;
}

Picture colour_chart(int width, int height) {
  Picture picture = black(width, height);
  auto pixel = picture.pixels.begin();
  for (int row = 0; row < height; ++row) {
    for (int column = 0; column < width; ++column, ++pixel) {
      const double across = static_cast<double>(column) / width;
      const double down = row / (0.8 * height);
      for (std::size_t part = 0; part < 3; ++part) {
        const double hue = std::clamp(
            2 - std::abs(std::remainder(6 * across - 2.0 * static_cast<double>(part), 6)), 0.0,
            1.0);
        const double level = down < 0.5 ? std::lerp(1.0, hue, 2 * down) : hue * (2 - 2 * down);
        pixel->at(part) = static_cast<std::uint8_t>(std::lround(255 * (down < 1 ? level : across)));
      }
    }
  }
  return picture;
}

}  // namespace colorburst
