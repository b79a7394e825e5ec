// The colour matrix of SMPTE 170M, both ways. Black is 0 and white is 1.
#pragma once

#include "sim/instrument/dsp/units.hpp"

namespace colorburst::instrument {

struct Rgb {
  double red, green, blue;
};

struct Yuv {
  double luma;
  Phasor chroma;
};

constexpr Rgb luma_weights{0.299, 0.587, 0.114};
constexpr double u_weight = 0.492111, v_weight = 0.877283;

constexpr Yuv to_yuv(Rgb rgb) {
  const double luma =
      luma_weights.red * rgb.red + luma_weights.green * rgb.green + luma_weights.blue * rgb.blue;
  return {luma, {u_weight * (rgb.blue - luma), v_weight * (rgb.red - luma)}};
}

constexpr Rgb to_rgb(Yuv yuv) {
  const double red = yuv.luma + yuv.chroma.imag() / v_weight;
  const double blue = yuv.luma + yuv.chroma.real() / u_weight;
  const double rest = yuv.luma - luma_weights.red * red - luma_weights.blue * blue;
  return {red, rest / luma_weights.green, blue};
}

}  // namespace colorburst::instrument
