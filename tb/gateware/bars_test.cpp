// Every check, on every line of a colour sequence of bars.
#include <gmock/gmock.h>

#include "common/error.hpp"
#include "tb/gateware/checks.hpp"

namespace colorburst::bench {
namespace {

void expect_clean(const Case& design) {
  EXPECT_THAT(check_signal_and_bars(record(design)).failures(), testing::IsEmpty());
}

// The quick slice gives each kind of raster the next clock in turn. The rest is all the others.
std::vector<Case> matrix(bool quick) {
  const std::vector<std::pair<int, int>> clocks{{27, 1}, {54, 1}, {25, 1}, {50, 1}, {945, 22}};
  std::vector<Case> cases;
  std::size_t turn = 0;
  for (const System& system : {ntsc(), pal()}) {
    for (const bool interlaced : {false, true}) {
      for (const bool broadcast : {false, true}) {
        const auto chosen = clocks[turn++ % clocks.size()];
        for (const auto& clock : clocks) {
          if ((clock == chosen) != quick) continue;
          cases.push_back({system, interlaced, broadcast, clock.first, clock.second});
        }
      }
    }
  }
  return cases;
}

class Bars : public testing::TestWithParam<Case> {};

TEST_P(Bars, MeetTheStandard) { expect_clean(GetParam()); }

INSTANTIATE_TEST_SUITE_P(Matrix, Bars, testing::ValuesIn(matrix(true)),
                         [](const auto& test) { return test.param.name(); });
INSTANTIATE_TEST_SUITE_P(ThoroughMatrix, Bars, testing::ValuesIn(matrix(false)),
                         [](const auto& test) { return test.param.name(); });

TEST(Fields, Of263Lines) { expect_clean({.field_lines = 263}); }

// Each line swaps its switch sense from field to field, so the Bruch gap moves too.
TEST(Fields, Of313Lines) { expect_clean({.system = pal(), .broadcast = true, .field_lines = 313}); }

TEST(PalM, HasItsOwnSwitchSenseAndBruchGaps) {
  expect_clean({.system = pal_m(), .interlaced = true, .broadcast = true});
}

TEST(Palettes, TrueHasTheAnglesOfStandardBars) {
  Palette lags{167.1, 103.5, 60.7, 347.1, 283.5, 240.7};
  for (double& angle : lags) angle = 180 - angle;
  expect_clean({.palette = lags, .settings = {"encoder.palette=true"}});
}

TEST(Palettes, AUsersOwnIsMirroredInPal) {
  expect_clean({.system = pal(),
                .palette = {0, 33.3, -90, 180, 222, 359},
                .settings = {"encoder.palette=[0, 33.3, -90, 180, 222, 359]"}});
}

void expect_clean_taps(const Case& design, int length) {
  const Recording recording = record(design);
  EXPECT_THAT(recording.emitted.at("cb_delay_line.v"),
              testing::HasSubstr("LENGTH = " + std::to_string(length) + ","));
  EXPECT_THAT(check_signal_and_bars(recording).failures(), testing::IsEmpty());
}

TEST(TappedLine, At24TimesTheSubcarrier) {
  expect_clean_taps({.interlaced = true, .megahertz = 945, .divided_by = 11}, 24);
}

TEST(TappedLine, AtAnOddMultiple) { expect_clean_taps({.megahertz = 4725, .divided_by = 88}, 15); }

TEST(TappedLine, AtAMultipleOfThePalSubcarrier) {
  expect_clean_taps(
      {.system = pal(), .interlaced = true, .megahertz = 2'128'137, .divided_by = 40'000}, 12);
}

// At these clocks the edges never move against the samples, so nothing averages out by itself.
TEST(CarriedError, KeepsHuesAtEightTimesTheSubcarrier) {
  expect_clean({.megahertz = 315, .divided_by = 11});
}

TEST(CarriedError, KeepsHuesAtSixTimesTheSubcarrier) {
  expect_clean({.megahertz = 945, .divided_by = 44});
}

}  // namespace
}  // namespace colorburst::bench
