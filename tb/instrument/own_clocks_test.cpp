// The TMS9928A's and TMS9929A's rasters, judged against their own crystal.
#include "sim/instrument/analysis.hpp"
#include "sim/instrument/display/television.hpp"
#include "tb/instrument/bench.hpp"

namespace colorburst::instrument {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

Signal chip_signal(std::string_view standard, double ppm) {
  Signal signal = broadcast(standard);
  const double crystal = 10'738'636.36 * (1 + ppm / 1e6);
  signal.line_rate = crystal / 684;
  signal.half_lines_per_field = standard == "ntsc" ? 524 : 626;
  if (standard == "ntsc") signal.subcarrier = crystal / 3;
  signal.lines = signal.lines_in(2);
  return signal;
}

TEST_F(Bench, DeclaredClocksKeepTheStandardsTolerances) {
  Signal signal = chip_signal("ntsc", 200);
  measure(signal);
  EXPECT_THAT(failures(), ElementsAre("line_rate", "subcarrier"));

  options.own_clocks = tms_clocks(standard_named("ntsc"), 200);
  measure();
  expect_pass();
  EXPECT_NEAR(value("subcarrier_offset"), 716, 1);
  EXPECT_THAT(report.notes, Contains(HasSubstr("0.20 % below")));
  EXPECT_THAT(report.notes, Contains(testing::ContainsRegex("716 Hz above.*black and white")));
  const Analysis analysis = analyse(options);
  const Picture picture = decode_picture(analysis.fields, analysis.identity);
  const std::uint32_t red = picture.pixels.at(
      static_cast<std::size_t>(picture.width * (std::floor(picture.height / 2.0) + 5.5 / 8)));
  EXPECT_NEAR(red >> 16U, 191, 4);
  EXPECT_LT(red & 255U, 4U);

  options.own_clocks = tms_clocks(standard_named("ntsc"), 195);
  measure();
  EXPECT_THAT(failures(), ElementsAre("line_rate", "subcarrier"));
}

TEST_F(Bench, ANamedChipMayHaveAnyCrystalButItsSubcarrierMustFollow) {
  options.source = "tms9928";
  Signal signal = chip_signal("ntsc", -150);
  measure(signal);
  expect_pass();
  signal.subcarrier += 15;
  measure(signal);
  EXPECT_THAT(failures(), ElementsAre("subcarrier"));
  measure(chip_signal("ntsc", 250));
  EXPECT_THAT(failures(), ElementsAre("line_rate"));

  for (const char* wrong : {"tms9929", "tms9918"}) {
    options.source = wrong;
    EXPECT_THROW(measure(), BadInput);
  }
}

TEST_F(Bench, The50HzChipKeepsPalsSubcarrier) {
  options.source = "tms9929";
  Signal signal = chip_signal("pal", 20);
  measure(signal);
  expect_pass();
  EXPECT_EQ(report.standard, "pal");
  EXPECT_THAT(report.notes, Contains(testing::ContainsRegex("0.48 % above.*may not follow")));
  signal.subcarrier += 8;
  measure(signal);
  EXPECT_THAT(failures(), ElementsAre("subcarrier"));
}

}  // namespace
}  // namespace colorburst::instrument
