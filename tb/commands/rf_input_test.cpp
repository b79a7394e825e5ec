// Sound and ready-made video, through the RF modulator and back out of the receiver.
#include <cmath>
#include <complex>
#include <cstring>
#include <numbers>

#include "tb/support/user.hpp"

namespace colorburst {
namespace {

using testing::HasSubstr;

template <typename Word>
std::string bytes_of(Word word) {
  return {reinterpret_cast<const char*>(&word), sizeof word};
}

std::string float_wav(const std::string& data, int rate, int channels) {
  const auto size = static_cast<int>(data.size());
  const auto brief = [](int value) { return bytes_of(static_cast<std::int16_t>(value)); };
  return "RIFF" + bytes_of(36 + size) + "WAVEfmt " + bytes_of(16) + brief(3) + brief(channels) +
         bytes_of(rate) + bytes_of(4 * channels * rate) + brief(4 * channels) + brief(32) + "data" +
         bytes_of(size) + data;
}

// Of one pitch in a 16-bit mono WAV file, through a Hann window.
double amplitude_in(const std::string& wav, double hertz) {
  int rate = 0;
  std::memcpy(&rate, &wav.at(24), sizeof rate);
  const std::string data = wav.substr(wav.find("data") + 8);
  std::vector<std::int16_t> samples(data.size() / 2);
  std::memcpy(samples.data(), data.data(), 2 * samples.size());
  const auto count = static_cast<double>(samples.size());
  std::complex<double> sum;
  double n = 0;
  for (const double sample : samples) {
    sum += sample * (1 - std::cos(2 * std::numbers::pi * n / count)) *
           std::polar(1.0, 2 * std::numbers::pi * hertz * n / rate);
    ++n;
  }
  return 2 * std::abs(sum) / count / 32768;
}

using RfInput = AsUser;
using ThoroughRfInput = RfInput;

TEST_F(ThoroughRfInput, StereoAudioReplacesTheToneAndComesBackFlat) {
  constexpr int rate = 192'000;  // so that holding the samples costs under 0.1 dB
  std::string data;
  for (int n = 0; n < rate / 10; ++n) {
    const double radians = 2 * std::numbers::pi * n / rate;
    data += bytes_of(static_cast<float>(0.8 * std::sin(600 * radians)));
    data += bytes_of(static_cast<float>(0.1 * std::sin(12'000 * radians)));
  }
  write("two.wav", float_wav(data, rate, 2));
  ASSERT_THAT(
      colorburst({"sim", example("rf.toml"), "-o", "out", "--fields", "2", "--audio", "two.wav"}),
      ExitsWith(0));

  // The mix halves each, and sound.wav has full deviation at half of its scale.
  const std::string heard = read("out/sound.wav");
  EXPECT_NEAR(20 * std::log10(amplitude_in(heard, 600) / (0.8 / 4)), 0, 0.1);
  EXPECT_NEAR(20 * std::log10(amplitude_in(heard, 12'000) / (0.1 / 4)), 0, 0.5);
  EXPECT_LT(amplitude_in(heard, 1000), 0.001);
  EXPECT_LT(amplitude_in(heard, 1800), 0.001);
}

TEST_F(ThoroughRfInput, WeakBarsFromHacktvAreClampedAndBroughtToSize) {
  // hacktv never stops, and without -o it drives a radio.
  ASSERT_THAT(tool({"sh", "-c",
                    "timeout 60 hacktv -o file:- -t float -m ntsc -s 27000000 --noaudio "
                    "test:colourbars 2>/dev/null | head -c 5600000 >raw"}),
              ExitsWith(0));
  const std::string raw = read("raw");
  ASSERT_FALSE(raw.empty()) << "hacktv wrote nothing; scripts/setup installs it";
  std::vector<float> volts(raw.size() / sizeof(float));
  std::memcpy(volts.data(), raw.data(), volts.size() * sizeof(float));
  std::string data;
  for (const float sample : volts) data += bytes_of(0.7F * sample + 3);
  write("bars.wav", float_wav(data, 27'000'000, 1));

  // hacktv's own SC/H phase is out of limits, so the verdict is not looked at.
  const Outcome outcome = colorburst(
      {"sim", example("modulator.toml"), "-o", "out", "--fields", "2", "--input", "bars.wav"});
  ASSERT_LE(outcome.status, 1) << outcome;
  EXPECT_NEAR(measured("rf_blanking"), 75, 2.5);
  EXPECT_NEAR(measured("rf_white"), 12.5, 2.5);
  EXPECT_LE(measured("hue_error"), 3);
  EXPECT_LE(measured("saturation_error"), 5);
  EXPECT_FALSE(exists("out/cb_sync_generator.v"));
}

TEST_F(RfInput, WhatCannotBePlayedIsRefused) {
  write("notes.txt", "not sound");
  const auto refusal = [&](const std::string& design, const char* flag, const char* value) {
    const Outcome outcome = colorburst({"sim", example(design), "-o", "out", flag, value});
    EXPECT_THAT(outcome, ExitsWith(2));
    return outcome.output;
  };
  EXPECT_THAT(refusal("rf.toml", "--audio", "notes.txt"), HasSubstr("cannot read it as sound"));
  EXPECT_THAT(refusal("core.toml", "--audio", "notes.txt"), HasSubstr("carries sound"));
  EXPECT_THAT(refusal("modulator.toml", "--set", "encoder.hue=5"), HasSubstr("ready-made"));
  EXPECT_FALSE(exists("out/capture.wav"));
}

}  // namespace
}  // namespace colorburst
