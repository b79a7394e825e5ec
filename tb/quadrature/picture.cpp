#include "tb/quadrature/picture.hpp"

#include <cmath>

namespace colorburst::bench {
namespace {

// The matrix here and in rgb() is SMPTE 170M's.
std::complex<double> chroma_of(double r_y, double b_y) { return {0.492111 * b_y, 0.877283 * r_y}; }

}  // namespace

Pixel rgb(int red, int green, int blue, std::array<int, 3> bits) {
  const double r = red / (std::exp2(bits[0]) - 1);
  const double g = green / (std::exp2(bits[1]) - 1);
  const double b = blue / (std::exp2(bits[2]) - 1);
  const double luma = 0.299 * r + 0.587 * g + 0.114 * b;
  return {static_cast<std::uint32_t>((red << bits[1] | green) << bits[2] | blue), luma,
          chroma_of(r - luma, b - luma)};
}

Pixel ycc(int luma, int r_y, int b_y) {
  return {static_cast<std::uint32_t>(luma << 18 | (r_y & 511) << 9 | (b_y & 511)), luma / 255.0,
          chroma_of(r_y / 255.0, b_y / 255.0)};
}

Row row_of(const std::function<Pixel(int x)>& pixel) {
  Row row;
  for (int x = 0; x < picture_width; ++x) row.push_back(pixel(x));
  return row;
}

Picture bars_of(const std::vector<Pixel>& colours) {
  const auto count = static_cast<int>(colours.size());
  Picture picture;
  for (int first = 0; first < count; ++first) {
    picture.push_back(
        row_of([&](int x) { return colours[(first + x * count / picture_width) % count]; }));
  }
  return picture;
}

Picture colour_bars(int level) {
  std::vector<Pixel> colours;
  for (int n = 7; n >= 0; --n) {
    colours.push_back(rgb((n >> 1 & 1) * level, (n >> 2) * level, (n & 1) * level));
  }
  return bars_of(colours);
}

}  // namespace colorburst::bench
