#include <fmt/core.h>

#include "common/text.hpp"
#include "tb/support/user.hpp"

namespace colorburst {
namespace {

using testing::HasSubstr;
using testing::Not;

using Sim = AsUser;

TEST_F(Sim, TheClassicExampleMeetsTheTvtFigures) {
  ASSERT_THAT(colorburst({"sim", example("classic.toml"), "-o", "out"}), ExitsWith(0));
  EXPECT_EQ(json("out/report.json")["pass"], true);
  EXPECT_NEAR(measured("sync_width"), 5.1, 0.1);
  EXPECT_NEAR(measured("subcarrier"), 3579545.45, 1);
  EXPECT_NEAR(measured("sync_level"), 250, 12.5);
  EXPECT_NEAR(measured("burst_amplitude"), 250, 25);
  EXPECT_GE(measured("burst_cycles"), 8);
  EXPECT_LE(measured("hue_error"), 5);
  EXPECT_TRUE(read("out/picture.png").starts_with("\x89PNG"));
}

TEST_F(Sim, ThePalTwinPasses) {
  ASSERT_THAT(colorburst({"sim", example("classic-pal.toml"), "-o", "out"}), ExitsWith(0));
  EXPECT_NEAR(measured("subcarrier"), 4433618.75, 1);
  EXPECT_EQ(measured("lines_per_field"), 312);
}

TEST_F(Sim, TheDelayLineMeetsBroadcastTimingInterlaced) {
  for (const char* standard : {"standard=ntsc", "standard=pal"}) {
    ASSERT_THAT(colorburst({"sim", example("classic.toml"), "-o", "out", "--set", standard, "--set",
                            "profile=broadcast", "--set", "scan=interlaced"}),
                ExitsWith(0));
    EXPECT_NEAR(measured("sync_width"), 4.7, 0.1);
  }
}

TEST_F(Sim, AUsersPaletteIsWhatIsMeasured) {
  ASSERT_THAT(colorburst({"sim", example("classic.toml"), "-o", "out", "--fields", "1", "--set",
                          "encoder.palette=[40, 100, 150, 200, 270, 330]"}),
              ExitsWith(0));
  EXPECT_NEAR(measured("yellow_hue"), 180 - 40, 5);
  EXPECT_NEAR(measured("red_hue"), 180 - 100, 5);
}

TEST_F(Sim, TheBallMoves) {
  ASSERT_THAT(colorburst({"sim", example("bounce.toml"), "-o", "out", "--fields", "2"}),
              ExitsWith(0));
  const std::string before = read("out/picture.png");
  // Fields 2 and 4 have the same subcarrier phase, so a still picture would be the same bytes.
  const Outcome later = colorburst({"sim", example("bounce.toml"), "-o", "out", "--fields", "4"});
  ASSERT_THAT(later, ExitsWith(0));
  EXPECT_THAT(later.output, Not(HasSubstr("warning")));
  EXPECT_NE(read("out/picture.png"), before);
}

TEST_F(Sim, BrokenVerilogNamesItsLineAndLeavesEarlierOutputAlone) {
  const std::string good = read(example("bounce.v"));
  write("bounce.toml", read(example("bounce.toml")));
  write("bounce.v", good);
  ASSERT_THAT(colorburst({"sim", "bounce.toml", "-o", "out", "--fields", "1"}), ExitsWith(0));
  const auto earlier = contents("out");

  const std::vector<std::array<std::string, 3>> faults{
      {"ball_x <= 60;", "ball_x <= = 60;", "bounce.v:28"},
      {"reg [1:0] button_q;", "absent part (.a(x_i)); reg [1:0] button_q;", "absent"},
      {"field_i", "feild_i", "bounce.v:3: nothing connects to port feild_i"}};
  for (const auto& [from, to, message] : faults) {
    write("bounce.v", replace_all(good, from, to));
    for (const char* command : {"sim", "build"}) {
      const Outcome outcome =
          colorburst({command, "bounce.toml", "-o", "out", "--set", "lines=263"});
      EXPECT_THAT(outcome, ExitsWith(2));
      EXPECT_THAT(outcome.output, HasSubstr(message));
      EXPECT_TRUE(contents("out") == earlier) << command << " with " << to;
    }
  }
}

TEST_F(Sim, AMissingToolIsStatusThree) {
  const Outcome outcome =
      tool({"env", "PATH=/nowhere", COLORBURST_PROGRAM, "sim", example("classic.toml")});
  EXPECT_THAT(outcome, ExitsWith(3));
  EXPECT_THAT(outcome.output, HasSubstr("verilator is not installed"));
}

// The real GTKWave runs under Xvfb, with a script that reports what is on screen and quits.
TEST_F(Sim, WaveOpensGtkwaveWithEverySignalOfTheView) {
  write("report.tcl", R"(set out [open shown.txt w]
foreach name [gtkwave::getDisplayedSignals] { puts $out $name }
foreach marker {A B} { puts $out "marker [gtkwave::getNamedMarker $marker]" }
close $out
gtkwave::/File/Quit
)");
  mock("gtkwave",
       fmt::format(R"(exec {} -S ../report.tcl "$@")", find_program("gtkwave").value().string()));
  ASSERT_THAT(with_mocks({"wave", example("classic.toml"), "-o", "out", "--fields", "1"},
                         {"xvfb-run", "-a"}),
              ExitsWith(0));

  const std::string shown = read("out/shown.txt");
  for (const char* signal : {"composite_volts", "core.dac_o[5:0]", "core.sync", "core.burst",
                             "core.half_line[9:0]", "core.phase[7:0]", "core.select[2:0]"}) {
    EXPECT_THAT(shown, HasSubstr(signal));
  }
  const double start = std::stod(shown.substr(shown.find("marker ") + 7));
  const double end = std::stod(shown.substr(shown.rfind("marker ") + 7));
  EXPECT_NEAR(end - start, 5.1e6, 0.1e6);
}

}  // namespace
}  // namespace colorburst
