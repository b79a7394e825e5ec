// The decoded picture.
#include "sim/instrument/display/television.hpp"

#include "sim/instrument/analysis.hpp"
#include "tb/instrument/bench.hpp"

namespace colorburst::instrument {
namespace {

using testing::HasSubstr;

class Television : public Bench {
 protected:
  void watch(const Signal& signal) {
    record(signal);
    const Analysis analysis = analyse(options);
    picture = decode_picture(analysis.fields, analysis.identity);
  }
  [[nodiscard]] std::uint32_t bar_colour(int bar, int row) const {
    const int index = row * picture.width + picture.width * (2 * bar + 1) / 16;
    return picture.pixels[static_cast<std::size_t>(index)];
  }
  void expect_colour(int bar, std::uint32_t wanted, double tolerance) const {
    for (int row = 200; row < 204; ++row) {
      for (const unsigned shift : {0U, 8U, 16U}) {
        EXPECT_NEAR(bar_colour(bar, row) >> shift & 255U, wanted >> shift & 255U, tolerance)
            << "bar " << bar << ", row " << row;
      }
    }
  }
  Picture picture;
};

TEST_F(Television, ShowsTheBarsInTheirColours) {
  for (const char* standard : {"ntsc", "pal", "pal-m"}) {
    Signal signal = broadcast(standard);
    signal.lines = signal.lines_in(2);
    watch(signal);
    EXPECT_EQ(picture.width * 3, picture.height * 4);
    int bar = 0;
    for (const std::uint32_t colour :
         {0xFFFFFFU, 0xBFBF00U, 0x00BFBFU, 0x00BF00U, 0xBF00BFU, 0xBF0000U, 0x0000BFU, 0x000000U}) {
      expect_colour(bar++, colour, 3);
    }
  }
}

TEST_F(Television, ThePalDelayLineHidesHanoverBars) {
  Signal signal = broadcast("pal");
  // Unswitched, the blue bar decodes 26° apart on alternate lines until they are averaged.
  signal.picture_v_sense = [](int) { return 1; };
  watch(signal);
  expect_colour(6, bar_colour(6, 200), 1);
}

TEST_F(Television, KillsColourWithoutABurst) {
  Signal signal = broadcast("ntsc");
  signal.burst_level = 0;
  watch(signal);
  for (int bar = 0; bar < 8; ++bar) {
    const std::uint32_t pixel = bar_colour(bar, 200);
    EXPECT_EQ(pixel, (pixel & 255U) * 0x010101U);
  }
  expect_colour(0, 0xFFFFFF, 1);
}

TEST_F(Television, KillsColourWhenTheSubcarrierIsOutOfReach) {
  Signal signal = broadcast("ntsc");
  signal.subcarrier -= 150;
  watch(signal);
  expect_colour(5, 0xBF0000, 3);
  signal.subcarrier -= 1850;
  watch(signal);
  const std::uint32_t pixel = bar_colour(5, 200);
  EXPECT_EQ(pixel, (pixel & 255U) * 0x010101U);
  EXPECT_THAT(picture.caption, HasSubstr("Hz low"));
}

TEST_F(Television, TheFlywheelRidesOutAWobblingOrMissingBurst) {
  Signal signal = broadcast("ntsc");
  signal.burst_blanking = {{117, 123}};
  // A second burst, in quadrature, turns the real one 20° each way every 24 lines.
  signal.extra = [&](int line, double time) {
    if (time < 5.3 || time > 7.8) return 0.0;
    const double cycles = 227.5 * (line - 1) + signal.subcarrier * time * us;
    return 52 * std::sin(turn * line / 24) * std::cos(turn * cycles);
  };
  watch(signal);
  expect_colour(3, 0x00BF00, 4);
  expect_colour(5, 0xBF0000, 4);
}

TEST_F(Television, TheCombKeepsFineDetailOutOfTheColour) {
  // Grey stripes at the subcarrier's frequency. Returns their contrast and their false colour.
  const auto stripes = [&](Signal signal) {
    signal.bars.fill({380, 0, 0});
    signal.extra = [&](int, double time) {
      return time > 20 && time < 30 ? 100 * std::sin(turn * signal.subcarrier * time * us) : 0;
    };
    watch(signal);
    int darkest = 255, lightest = 0, tint = 0;
    for (int x = picture.width / 4; x < picture.width / 3; ++x) {
      const std::uint32_t pixel = picture.pixels[200UL * picture.width + x];
      const auto [low, high] = std::minmax({pixel >> 16U, pixel >> 8U & 255U, pixel & 255U});
      tint = std::max(tint, static_cast<int>(high - low));
      darkest = std::min(darkest, static_cast<int>(low));
      lightest = std::max(lightest, static_cast<int>(low));
    }
    return std::pair(lightest - darkest, tint);
  };
  for (const char* standard : {"ntsc", "pal"}) {
    const auto [contrast, tint] = stripes(broadcast(standard));
    EXPECT_GT(contrast, 50) << standard;  // 200 mV is about 75 steps.
    EXPECT_LT(tint, 4) << standard;
    EXPECT_THAT(picture.caption, HasSubstr("comb"));
  }
  // With 228 cycles a line, no line cancels another.
  const auto [contrast, tint] = stripes(synthesiser::console());
  EXPECT_LT(contrast, 5);
  EXPECT_GT(tint, 40);
  EXPECT_THAT(picture.caption, HasSubstr("notch"));
}

TEST_F(Television, StretchesAShortCaptureOverTheScreen) {
  watch(some_lines(broadcast("ntsc"), 2.2));
  expect_colour(2, 0x00BFBF, 4);
  EXPECT_THAT(picture.caption, HasSubstr("2 whole lines"));
}

}  // namespace
}  // namespace colorburst::instrument
