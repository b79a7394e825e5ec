// colorburst check, on hacktv's signal as probes and converters would save it.
#include <cstring>
#include <random>
#include <span>

#include "tb/support/user.hpp"

namespace colorburst {
namespace {

using testing::HasSubstr;

class Check : public AsUser {
 protected:
  void SetUp() override {
    // hacktv never stops by itself: head ends it after 130 lines.
    (void)tool({"sh", "-c",
                "timeout 20 hacktv -o file:- -t float -m pal -s 27000000 --noaudio "
                "test:colourbars | head -c 898560 >bars.f32"});
    const std::string bytes = read("bars.f32");
    ASSERT_EQ(bytes.size(), 898560U);
    volts.resize(bytes.size() / sizeof(float));
    std::memcpy(volts.data(), bytes.data(), bytes.size());
  }

  template <typename Sample>
  void save(const char* name, double gain, double offset, double noise = 0) const {
    std::mt19937 random(static_cast<unsigned>(volts.size()));
    std::normal_distribution<double> normal;
    std::vector<Sample> samples;
    for (const float v : volts) {
      samples.push_back(static_cast<Sample>((v + noise * normal(random)) * gain + offset));
    }
    write(name, {reinterpret_cast<const char*>(samples.data()), samples.size() * sizeof(Sample)});
  }

  void expect_pal(const char* name) const {
    const Outcome outcome = colorburst({"check", name, "--rate", "27 MS/s", "--json"});
    const auto report = nlohmann::json::parse(outcome.output);
    EXPECT_EQ(outcome.status, report.at("pass") == true ? 0 : 1);
    EXPECT_EQ(report.at("standard"), "pal") << name;
    EXPECT_NEAR(report.at("measurements").at("sync_width").at("value"), 4.7, 0.03) << name;
  }

  std::vector<float> volts;
};

TEST_F(Check, ReadsRawSamplesHoweverTheyWereProbed) {
  save<std::uint8_t>("noisy.u8", 150, 70, 0.01);
  save<std::int16_t>("inverted.s16", -20000, 0);
  save<std::uint16_t>("offset.u16", 20000, 30000);
  save<float>("unterminated.f32", 2, 1.6);
  volts = {volts.end() - 4000, volts.end() - 544};
  save<float>("two lines.f32", 1, 0);
  for (const char* name : {"bars.f32", "noisy.u8", "inverted.s16", "offset.u16", "unterminated.f32",
                           "two lines.f32"}) {
    expect_pal(name);
  }
}

TEST_F(Check, ReadsAnAcCoupledCapture) {
  // 10 µF into 75 Ω, which settles well within the capture.
  const double leak = 1 / (10e-6 * 75 * 27e6);
  double charge = 0;
  for (float& v : volts) {
    charge += leak * (v - charge);
    v -= static_cast<float>(charge);
  }
  save<float>("coupled.f32", 1, 0);
  expect_pal("coupled.f32");
}

TEST_F(Check, ReportsThatACsvFileWasCutShort) {
  std::string text = "Record Length,10000\nSample Rate,27 MS/s\nVolts\n";
  for (const float v : std::span(volts).last(9000)) text += std::to_string(v) + '\n';
  write("scope.csv", text);
  EXPECT_THAT(colorburst({"check", "scope.csv"}).output, HasSubstr("9000 of the 10000 samples"));
}

TEST_F(Check, BadInputIsNamedAndLeavesTheFolderAlone) {
  (void)colorburst({"check", "bars.f32", "--rate", "27M", "-o", "out"});
  const auto before = contents("out");
  ASSERT_TRUE(before.contains("report.html"));
  const auto expect_refusal = [&](const char* name, const char* rate, const char* cause) {
    const Outcome outcome = colorburst({"check", name, "--rate", rate, "-o", "out"});
    EXPECT_THAT(outcome, ExitsWith(2));
    EXPECT_THAT(outcome.output, HasSubstr(cause));
    EXPECT_TRUE(contents("out") == before);
  };
  write("empty.csv", "");
  expect_refusal("empty.csv", "27M", "is empty");
  write("cut.f32", read("bars.f32").substr(0, 500001));
  expect_refusal("cut.f32", "27M", "truncated");
  save<float>("flat.f32", 0, 0);
  expect_refusal("flat.f32", "27M", "silent");
  save<float>("noise.f32", 1, 0, 100);
  expect_refusal("noise.f32", "27M", "no line sync");
  save<float>("nan.f32", 1, NAN);
  expect_refusal("nan.f32", "27M", "NaN");
  expect_refusal("bars.f32", "48k", "too slow");
  expect_refusal("bars.f32", "fast", "not a rate");
}

}  // namespace
}  // namespace colorburst
