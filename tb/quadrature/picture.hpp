// Test pictures: what the source sends for each pixel, and the colour that this means.
#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <functional>
#include <vector>

namespace colorburst::bench {

// ITU-R BT.601's 13.5 MHz pixels.
constexpr int picture_width = 720;
constexpr double pixel_rate = 13.5e6;

struct Pixel {
  std::uint32_t word;           // the source's ports, the last in the lowest bits
  double luma;                  // white is 1
  std::complex<double> chroma;  // U + jV
};
using Row = std::vector<Pixel>;
using Picture = std::vector<Row>;

[[nodiscard]] Pixel rgb(int red, int green, int blue, std::array<int, 3> bits = {8, 8, 8});
[[nodiscard]] Pixel ycc(int luma, int r_y, int b_y);

[[nodiscard]] Row row_of(const std::function<Pixel(int x)>& pixel);
// Bars of equal width. Each row starts one colour later, so that each meets both blanking edges.
[[nodiscard]] Picture bars_of(const std::vector<Pixel>& colours);
// White, the six hues and black, with their primaries at `level`.
[[nodiscard]] Picture colour_bars(int level);

}  // namespace colorburst::bench
