// The signals that have several wires, from a design to a verdict.
#include "tb/support/user.hpp"

namespace colorburst {
namespace {

class Signals : public AsUser {
 protected:
  // `check` is told nothing, so it must recognise the signal for itself.
  void simulate(const std::string& signal, const std::string& standard,
                const std::string& key = "scan=interlaced") {
    ASSERT_THAT(colorburst({"sim", example("broadcast.toml"), "-o", "out", "--fields", "2", "--set",
                            "board=", "--set", "clock=27e6", "--set", "standard=" + standard,
                            "--set", "output.signal=" + signal, "--set", key}),
                ExitsWith(0));
    EXPECT_EQ(json("out/report.json")["signal"], signal);
    EXPECT_LE(measured("hue_error"), 0.5);
    EXPECT_LE(measured("saturation_error"), 1);
    EXPECT_GE(measured("snr"), 55);

    ASSERT_THAT(colorburst({"check", "out/capture.wav", "-o", "again"}), ExitsWith(0));
    EXPECT_EQ(json("again/report.json")["signal"], signal);
    EXPECT_TRUE(exists("again/vectorscope.png"));
  }
};
using ThoroughSignals = Signals;

TEST_F(Signals, SVideoMeetsTheCompositeLimits) {
  simulate("s-video", "ntsc");
  EXPECT_NEAR(measured("burst_amplitude"), 285.7, 7);
}

TEST_F(Signals, RgbHas700MillivoltsOnEachWire) {
  simulate("rgb", "pal");
  for (const char* level : {"red_level", "green_level", "blue_level"}) {
    EXPECT_NEAR(measured(level), 700, 7);
  }
}

TEST_F(ThoroughSignals, RgbMayCarrySyncOnEachWire) {
  simulate("rgb", "ntsc", "output.sync_on_rgb=true");
  for (const std::string wire : {"red", "green", "blue"}) {
    EXPECT_NEAR(measured(wire + "_level"), 700, 7);
    EXPECT_NEAR(measured(wire + "_sync_level"), 300, 3);
  }
  EXPECT_THAT(colorburst({"gen", example("broadcast.toml"), "--set", "output.sync_on_rgb=true"}),
              ExitsWith(2));
}

TEST_F(Signals, YPbPrHasNoSetUpEvenOn525Lines) {
  simulate("ypbpr", "ntsc");
  EXPECT_NEAR(measured("black_level"), 0, 3);
  EXPECT_NEAR(measured("sync_level"), 300, 3);
  EXPECT_NEAR(measured("pb_level"), 700, 7);
  EXPECT_NEAR(measured("pr_level"), 700, 7);
}

}  // namespace
}  // namespace colorburst
