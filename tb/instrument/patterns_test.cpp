// Test patterns with known errors, at the levels and frequencies of ITU-T J.63.
#include <numbers>

#include "tb/instrument/bench.hpp"

namespace colorburst::instrument {
namespace {

using synthesiser::Bar;
using testing::ElementsAre;
constexpr double pi = std::numbers::pi;

// The errors grow evenly from the lowest tread to the highest.
Bar staircase(double time, double gain_percent, double degrees) {
  const double height = std::floor((time - 14) / 7) / 5;
  if (height < 0 || height > 1) return {};
  return {650 * height, 280 * (1 - gain_percent / 100 * height), 60 + degrees * height};
}

double sine_squared(double time, double width) {
  return std::abs(time) < width ? std::pow(std::cos(pi / 2 * time / width), 2) : 0;
}

Bar pulse_and_bar(double time, bool is_625, double delay) {
  const double width = is_625 ? 2 : 1.57, bar = time > 40 && time < 55 ? 700 : 0;
  return {bar + 700 * sine_squared(time - 24, is_625 ? 0.2 : 0.25) +
              350 * sine_squared(time - 30.03, width),
          0.9 * 700 * sine_squared(time - 30.03 - delay, width), 60};
}

// Each packet is `droop` dB below the one before.
Bar multiburst(double time, bool is_625, double droop) {
  const auto megahertz =
      is_625 ? std::array{0.5, 1.0, 2.0, 4.0, 4.8, 5.8} : std::array{0.5, 1.0, 2.0, 3.0, 3.58, 4.2};
  const double packet = std::floor((time - 20) / 6.5), along = time - 20 - 6.5 * packet;
  if (packet < 0 || packet > 5 || along > 5) return {time < 17 ? 700.0 : 350.0, 0, 0};
  const double wave = std::sin(2 * pi * megahertz.at(static_cast<std::size_t>(packet)) * along);
  return {350 + 210 * std::pow(10, -droop * packet / 20) * wave, 0, 0};
}

class Pattern : public BenchWith<const char*> {
 protected:
  void SetUp() override {
    signal.rate = 27e6;
    signal.lines = 100;
  }
  void show(const std::function<Bar(double time)>& line) {
    signal.pattern = [line](int, double time) { return line(time); };
    measure(signal);
  }
  Signal signal = broadcast(GetParam());
  bool is_625 = signal.has_625_lines();
};
INSTANTIATE_TEST_SUITE_P(Instrument, Pattern, testing::Values("ntsc", "pal"));

TEST_P(Pattern, AStaircaseGivesDifferentialGainAndPhase) {
  for (const double error : {0.0, 0.3, 8.0}) {
    show([&](double time) { return staircase(time, error, 0.75 * error); });
    EXPECT_EQ(report.pattern, "modulated staircase");
    EXPECT_NEAR(value("differential_gain"), error, 0.02);
    EXPECT_NEAR(value("differential_phase"), 0.75 * error, 0.02);
    EXPECT_NEAR(value("luma_nonlinearity"), 0, 0.02);
  }
  EXPECT_THAT(diagnoses(), ElementsAre("differential-gain", "differential-phase"));
}

TEST_F(Bench, APhaseErrorThatIgnoresThePalSwitchIsMeasuredToo) {
  Signal signal = broadcast("pal");
  signal.pattern = [](int line, double time) { return staircase(time, 0, line % 2 == 0 ? 3 : -3); };
  measure(signal);
  EXPECT_NEAR(value("differential_phase"), 3, 0.02);
}

TEST_P(Pattern, AStaircaseGivesLumaNonlinearity) {
  show([](double time) {
    Bar point = staircase(time, 0, 0);
    point.luma = std::min(point.luma, 650 - 0.15 * 130);
    return point;
  });
  EXPECT_NEAR(value("luma_nonlinearity"), 15, 0.1);
  EXPECT_THAT(diagnoses(), ElementsAre("luma-steps"));
}

TEST_P(Pattern, AModulatedPulseGivesChromaDelayAndGain) {
  for (const double delay : {0, 17, -240}) {
    show([&](double time) { return pulse_and_bar(time, is_625, delay / 1000); });
    EXPECT_EQ(report.pattern, "modulated pulse");
    EXPECT_NEAR(value("chroma_luma_delay"), delay, 2);
    EXPECT_NEAR(value("chroma_luma_gain"), -10, 0.5);
  }
}

TEST_P(Pattern, BarsGiveChromaDelay) {
  for (const double delay : {0, -17, 160}) {
    signal.chroma_delay = delay / 1000;
    measure(signal);
    EXPECT_NEAR(value("chroma_luma_delay"), delay, 2);
  }
}

TEST_P(Pattern, AMultiburstGivesTheFrequencyResponse) {
  for (const double droop : {0.0, 2.5}) {
    show([&](double time) { return multiburst(time, is_625, droop); });
    EXPECT_EQ(report.pattern, "multiburst");
    EXPECT_NEAR(value("frequency_response"), -5 * droop, 0.05);
    EXPECT_NEAR(value("response_2000_khz"), -2 * droop, 0.05);
  }
}

TEST_P(Pattern, AFlatFieldOrRampGivesNoise) {
  const double white = signal.bars[0].luma;
  signal.noise = white * std::pow(10, -75.0 / 20) * std::sqrt(13.5 / 5.5);
  for (const double slope : {0, 12}) {
    show([&](double time) { return Bar{350 + slope * (time - 36), 0, 0}; });
    EXPECT_EQ(report.pattern, slope == 0 ? "flat field" : "ramp");
    EXPECT_NEAR(value("snr"), 75, 0.5);
    EXPECT_FALSE(report.at("spur_level").value);
  }
}

TEST_P(Pattern, TheStrongestSpurIsFound) {
  signal.noise = 0.5;
  signal.extra = [](int line, double time) { return std::sin(2 * pi * 1.687 * time + line); };
  const double level = 20 * std::log10(std::sqrt(0.5) / signal.bars[0].luma);
  measure(signal);
  EXPECT_NEAR(value("spur_frequency"), 1.687, 0.02);
  EXPECT_NEAR(value("spur_level"), level, 0.5);
  show([](double) { return Bar{350, 200, 100}; });
  EXPECT_NEAR(value("spur_frequency"), 1.687, 0.002);
  EXPECT_NEAR(value("spur_level"), level, 0.5);
}

TEST_P(Pattern, FullBarsAreRecognised) {
  const double black = signal.bars[7].luma;
  for (std::size_t n = 1; n < 7; ++n) {
    signal.bars[n].luma = black + (signal.bars[n].luma - black) / 0.75;
    signal.bars[n].chroma /= 0.75;
  }
  measure(signal);
  EXPECT_EQ(report.pattern, "100 % colour bars");
  EXPECT_LT(value("saturation_error"), 0.2);
  expect_pass();
}

TEST_P(Pattern, SmpteBarsAreRecognised) {
  const double black = signal.bars[7].luma, white = signal.bars[0].luma;
  signal.lines.reset();
  signal.bars_across = 7;
  signal.bars[0].luma = black + 0.75 * (white - black);
  signal.bars[2].angle += 1.5;
  signal.pattern = [&](int line, double time) {
    return line < 190 ? std::nullopt
                      : std::optional(Bar{time > 20 && time < 29 ? white : black, 0, 0});
  };
  measure(signal);
  EXPECT_EQ(report.pattern, "SMPTE bars");
  EXPECT_NEAR(value("hue_error"), 1.5, 0.1);
  EXPECT_NEAR(value("black_level"), black, 0.5);
  EXPECT_NEAR(value("white_level"), white, 0.5);
  expect_pass();
}

TEST_P(Pattern, PatternsMayShareTheFieldUnlessThePictureIsTheUsers) {
  signal.lines.reset();
  signal.noise = 1;
  signal.pattern = [&](int line, double time) -> std::optional<Bar> {
    if (line < 70) return std::nullopt;
    if (line < 110) return staircase(time, 8, 2);
    if (line < 150) return pulse_and_bar(time, is_625, 0.01);
    return line < 200 ? multiburst(time, is_625, 1) : Bar{350, 0, 0};
  };
  measure(signal);
  EXPECT_EQ(report.pattern,
            "75 % colour bars, modulated staircase, modulated pulse, multiburst, flat field");
  EXPECT_NEAR(value("differential_gain"), 8, 0.1);
  EXPECT_NEAR(value("chroma_luma_delay"), 10, 2);
  EXPECT_NEAR(value("frequency_response"), -5, 0.1);

  options.expect_bars = false;
  measure();
  EXPECT_EQ(report.pattern, "");
  expect_pass();
}

}  // namespace
}  // namespace colorburst::instrument
