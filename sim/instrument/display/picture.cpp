#include "sim/instrument/display/picture.hpp"

#include <fmt/core.h>
#include <png.h>

#include <algorithm>

#include "common/error.hpp"

namespace colorburst::instrument {

Picture blank_picture(int width, int height, Colour24 colour) {
  const std::size_t count = static_cast<std::size_t>(width) * static_cast<std::size_t>(height);
  return {width, height, std::vector<Colour24>(count, colour)};
}

Picture no_picture(std::string reason) { return {.caption = std::move(reason)}; }

Colour24 pack_colour(double red, double green, double blue) {
  // 256 equal steps, of which the last takes in 1.
  const auto byte = [](double level) {
    return static_cast<Colour24>(std::clamp(256 * level, 0.0, 255.0));
  };
  return byte(red) << 16U | byte(green) << 8U | byte(blue);
}

// Cairo's own writer tries five filters on every row, which takes longer than all the drawing.
std::string to_png(const Picture& picture) {
  std::vector<png_byte> bytes(3 * picture.pixels.size());
  auto next = bytes.begin();
  for (const Colour24 pixel : picture.pixels) {
    *next++ = static_cast<png_byte>(pixel >> 16U);
    *next++ = static_cast<png_byte>(pixel >> 8U);
    *next++ = static_cast<png_byte>(pixel);
  }
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = static_cast<png_uint_32>(picture.width);
  image.height = static_cast<png_uint_32>(picture.height);
  image.format = PNG_FORMAT_RGB;
  image.flags = PNG_IMAGE_FLAG_FAST;
  png_alloc_size_t size = 2 * bytes.size() + 1024;  // More than even noise needs.
  std::string png(size, '\0');
  if (png_image_write_to_memory(&image, png.data(), &size, 0, bytes.data(), 0, nullptr) == 0) {
    throw ToolError(fmt::format("cannot encode a picture: {}", image.message));
  }
  png.resize(size);
  return png;
}

}  // namespace colorburst::instrument
