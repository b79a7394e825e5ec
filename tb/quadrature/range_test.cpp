// The most violent pictures that a source can send: nothing wraps, and nothing looks like sync.
#include <gmock/gmock.h>

#include <numeric>

#include "tb/quadrature/reference.hpp"

namespace colorburst::bench {
namespace {

using testing::Contains;
using testing::IsEmpty;
using testing::Key;

constexpr int corners = 8;

// Each coordinate runs from 0 to 511.
using Cube = Pixel (*)(int, int, int);
Pixel rgb_cube(int a, int b, int c) { return rgb(a / 2, b / 2, c / 2); }
Pixel ycc_cube(int a, int b, int c) { return ycc(a / 2, b - 256, c - 256); }

// A flat row of each corner, then every corner on every other, then the twelve edges.
Picture torture(Cube cube) {
  // The coordinates in which two corners differ are `along` of the way from one to the other.
  const auto between = [&](int from, int to, int along) {
    const auto at = [&](int n) { return (from >> n & 1) * (511 - along) + (to >> n & 1) * along; };
    return cube(at(0), at(1), at(2));
  };
  Picture picture;
  for (int change = 0; change < corners; ++change) {
    for (int from = 0; from < corners; ++from) {
      // Steps, then lines one pixel wide. Their periods walk them round the subcarrier's cycle.
      picture.push_back(row_of([&](int x) {
        const bool other = x < picture_width / 2 ? x % 37 < 18 : x % 17 == 0;
        return between(from, from ^ change, other ? 511 : 0);
      }));
    }
  }
  for (const int change : {1, 2, 4}) {
    for (int from = 0; from < corners; ++from) {
      if ((from & change) != 0) continue;
      picture.push_back(
          row_of([&](int x) { return between(from, from ^ change, std::clamp(x - 104, 0, 511)); }));
    }
  }
  return picture;
}

// The lowest mean over `microseconds`, anywhere between the burst and the next sync.
double lowest(const Capture& capture, const Waveform& signal, double microseconds) {
  const int ratio = signal.oversampling;
  const int length = capture.system.line_samples * ratio;
  const auto count = std::lround(microseconds * samples_per_microsecond * ratio);
  double least = INFINITY;
  for (int row = 0; row < std::ssize(capture.picture); ++row) {
    for (int n = 230 * ratio; n < length - 30 * ratio; n += ratio) {
      const auto begin =
          signal.millivolts.begin() + std::ptrdiff_t{first_line - 1 + row} * length + n;
      least = std::min(least, std::accumulate(begin, begin + count, 0.0));
    }
  }
  return least / static_cast<double>(count);
}

// A wrap is an error of over a volt. A sync separator filters out chroma and slices at half height.
void expect_safe(const Capture& capture, double noise) {
  EXPECT_THAT(compare(capture, {noise, 0.02, 0.04}).failures, IsEmpty());
  EXPECT_GT(lowest(capture, capture.load, 0.5), capture.system.sync_level / 2);
}

// A coarse DAC's noise is too large for this, until it has been filtered.
void expect_every_code_above_sync(const Capture& capture) {
  EXPECT_GT(lowest(capture, capture.pins, 1 / samples_per_microsecond),
            0.9 * capture.system.sync_level);
}

void expect_corners_unclipped(const Capture& capture, double share) {
  const System& system = capture.system;
  const double span = system.white - system.black;
  for (int row = 0; row < corners; ++row) {
    SCOPED_TRACE(row);
    const Pixel& colour = capture.picture[row].front();
    const double peak = span * std::abs(colour.chroma);
    EXPECT_NEAR(capture.tone(capture.load, row, 0).real() / 2, system.black + span * colour.luma,
                share * span);
    EXPECT_NEAR(std::abs(capture.tone(capture.load, row, system.subcarrier)), peak,
                share * peak + 1);
    // Clipping one side of the subcarrier shows first as its second harmonic.
    EXPECT_LT(std::abs(capture.tone(capture.pins, row, 2 * system.subcarrier)), share * span / 2);
  }
}

void expect_rgb_cube(const System& system) {
  const Capture cube = capture({system}, torture(rgb_cube));
  expect_safe(cube, 20);
  expect_every_code_above_sync(cube);
  expect_corners_unclipped(cube, 0.01);
}

TEST(Range, RgbCubeInNtsc) { expect_rgb_cube(ntsc); }
TEST(ThoroughRange, RgbCubeInPal) { expect_rgb_cube(pal); }

TEST(Range, LumaAndColourDifferencesAtTheirExtremes) {
  for (const System& system : {ntsc, pal}) {
    SCOPED_TRACE(system.name);
    const Capture cube = capture({system, {"source.format=ycc"}}, torture(ycc_cube));
    expect_safe(cube, 20);
    expect_every_code_above_sync(cube);
  }
}

TEST(ThoroughRange, RgbCubeOnALadderOfFourBits) {
  const Capture cube = capture({ntsc, {"clock=108 MHz", "output.oversampling=4", "output.bits=4"}},
                               torture(rgb_cube));
  expect_safe(cube, 40);
  expect_corners_unclipped(cube, 0.02);
}

TEST(ThoroughRange, RgbCubeOnTheUlx3sJack) {
  const Capture cube =
      capture({pal, {"board=ulx3s", "clock=135 MHz", "output.dac=onboard"}}, torture(rgb_cube));
  expect_safe(cube, 40);
  expect_corners_unclipped(cube, 0.02);
}

TEST(ThoroughRange, RgbCubeOnOnePinNeverLooksLikeSync) {
  const Capture cube = capture({ntsc, {"clock=135 MHz", "output.dac=one-pin"}}, torture(rgb_cube));
  EXPECT_GT(lowest(cube, cube.load, 0.5), ntsc.sync_level / 2);
}

TEST(PlantedFault, AClampThatLetsTheDacWrap) {
  const Encoding faulty{
      ntsc, {}, {{"cb_mixer", {"FLOOR", -1024}}, {"cb_mixer", {"CEILING", 2048}}}};
  const Capture cube = capture(faulty, torture(rgb_cube));
  EXPECT_THAT(compare(cube, {40, 0.02, 0.04}).failures, Contains(Key("picture")));
  EXPECT_LT(lowest(cube, cube.pins, 1 / samples_per_microsecond), 0.9 * ntsc.sync_level);
}

}  // namespace
}  // namespace colorburst::bench
