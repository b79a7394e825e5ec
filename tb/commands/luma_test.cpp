// encoder.luma_edge and encoder.monochrome, from a design to the volts in capture.wav.
#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "common/text.hpp"
#include "tb/support/user.hpp"

namespace colorburst {
namespace {

using testing::HasSubstr;

// One line of a capture, from the leading edge of its sync. Times are in microseconds.
struct ScanLine {
  std::vector<float> volts;
  double rate;

  [[nodiscard]] std::ptrdiff_t index(double time) const { return std::lround(time * rate); }
  [[nodiscard]] double at(double time) const { return *(volts.begin() + index(time)); }
  [[nodiscard]] double swing(double from, double to) const {
    const auto [low, high] =
        std::minmax_element(volts.begin() + index(from), volts.begin() + index(to));
    return *high - *low;
  }
  // When the signal first gets `share` of the way from its level at `from` to its level at `to`.
  [[nodiscard]] double crossing(double from, double to, double share) const {
    const auto part = [&](float level) { return (level - at(from)) / (at(to) - at(from)); };
    const auto past = std::find_if(volts.begin() + index(from), volts.end(),
                                   [&](float level) { return part(level) >= share; });
    const double excess = (part(*past) - share) / (part(*past) - part(*(past - 1)));
    return (static_cast<double>(past - volts.begin()) - excess) / rate;
  }
};

class Luma : public AsUser {
 protected:
  // `keys` are separated by spaces.
  [[nodiscard]] Outcome command(const std::string& name, const std::string& keys) const {
    write("tv.toml", "standard = 'ntsc'\nclock = '27 MHz'");
    std::vector<std::string> arguments{name, "tv.toml", "-o", "out"};
    if (name == "sim") arguments.emplace_back("--fields=2");
    for (const std::string& key : split(keys, ' '))
      arguments.insert(arguments.end(), {"--set", key});
    return colorburst(arguments);
  }

  [[nodiscard]] ScanLine line() const {
    const std::string wav = read("out/capture.wav");
    std::uint32_t hertz = 0;
    std::memcpy(&hertz, &wav.at(wav.find("fmt ") + 12), sizeof hertz);
    // 150 µs, from 8 ms in.
    ScanLine scan{std::vector<float>(hertz / 6667), hertz / 1e6};
    const std::size_t start = wav.find("data") + 8 + sizeof(float) * (hertz / 125);
    std::memcpy(scan.volts.data(), &wav.at(start), sizeof(float) * scan.volts.size());
    const float slice = *std::min_element(scan.volts.begin(), scan.volts.end()) + 0.1F;
    const auto high = std::find_if(scan.volts.begin(), scan.volts.end(),
                                   [&](float level) { return level > slice + 0.1; });
    scan.volts.erase(scan.volts.begin(),
                     std::search_n(high, scan.volts.end(), scan.index(3), slice, std::less<>()));
    return scan;
  }
};
using ThoroughLuma = Luma;

struct EdgeCase {
  const char* name;
  const char* keys;
  const char* ports;
  const char* colour;  // from `white`
  double nanoseconds;
};

class LumaEdge : public Luma, public testing::WithParamInterface<EdgeCase> {};

constexpr double ntsc_picture_start = 9.2;
constexpr double ntsc_picture_end = 63.556 - 1.5;

// A white stripe in the middle of a black picture.
TEST_P(LumaEdge, TakesTheTimeAskedAndStaysInPlace) {
  const EdgeCase& edge = GetParam();
  write("stripe.v", fmt::format("module stripe(input wire [9:0] x_i, {});\n"
                                "  wire white = x_i >= 10'd96 && x_i < 10'd160;\n  {}\nendmodule\n",
                                edge.ports, edge.colour));
  const std::string keys = fmt::format("{} source.files=stripe.v source.latency=0", edge.keys);
  ASSERT_THAT(command("sim", fmt::format("{} encoder.luma_edge={}", keys, edge.nanoseconds)),
              ExitsWith(0));
  const double predicted = json("out/plan.json")["encoder"]["predicted_luma_edge_ns"];
  const ScanLine scan = line();
  for (const double from : {25, 36}) {
    const double time =
        1000 * (scan.crossing(from, from + 10, 0.9) - scan.crossing(from, from + 10, 0.1));
    EXPECT_NEAR(time, edge.nanoseconds, 0.1 * edge.nanoseconds);
    EXPECT_NEAR(time, predicted, 0.04 * predicted);
  }
  const double centre = (scan.crossing(25, 35, 0.5) + scan.crossing(36, 46, 0.5)) / 2;
  EXPECT_NEAR(centre, (ntsc_picture_start + ntsc_picture_end) / 2, 0.06);
}

INSTANTIATE_TEST_SUITE_P(
    Encoders, LumaEdge,
    testing::Values(EdgeCase{"Quadrature", "source.format=rgb888",
                             "output wire [7:0] red_o, green_o, blue_o",
                             "assign {red_o, green_o, blue_o} = {24{white}};", 250},
                    EdgeCase{"DelayLine", "encoder.kind=delay-line",
                             "output wire [2:0] hue_o, output wire [1:0] luma_o",
                             "assign {hue_o, luma_o} = {3'd7, white, 1'b0};", 350}),
    [](const auto& test) { return test.param.name; });

// Status 0 means that sync, burst, blanking edge and hues all met the standard.
TEST_F(ThoroughLuma, SmearLeavesQuadratureBarsInStep) {
  ASSERT_THAT(command("sim", "encoder.luma_edge=450"), ExitsWith(0));
  EXPECT_NEAR(measured("sync_width"), 4.7, 0.03);
  EXPECT_LE(measured("hue_error"), 1.5);
  EXPECT_NEAR(measured("chroma_luma_delay"), 0, 20);
}

TEST_F(ThoroughLuma, SmearLeavesTheDelayLinesBlankingAndBurst) {
  ASSERT_THAT(command("sim", "encoder.kind=delay-line profile=broadcast encoder.luma_edge=500"),
              ExitsWith(0));
  EXPECT_NEAR(measured("sync_width"), 4.7, 0.03);
  EXPECT_NEAR(measured("burst_start"), 5.3, 0.08);
  EXPECT_NEAR(measured("blanking_edge"), 140, 15);
  EXPECT_LE(measured("hue_error"), 5);
}

TEST_F(Luma, AnEdgeOutOfReachIsRefusedWithTheNearest) {
  // The combiner's own edge is 140 ns, give or take its capacitor's rounding to E24.
  const Outcome outcome = command("gen", "encoder.kind=delay-line encoder.luma_edge=100");
  EXPECT_THAT(outcome, ExitsWith(2));
  EXPECT_THAT(outcome.output, testing::ContainsRegex("encoder.luma_edge: .* Use 1[34][0-9],"));
}

TEST_F(Luma, MonochromeBarsAreGreyWithNoBurst) {
  for (const auto& [keys, standard] :
       {std::pair{"standard=pal source.kind=pattern source.pattern=smpte", "mono-625"},
        std::pair{"encoder.kind=delay-line", "mono-525"}}) {
    ASSERT_THAT(command("sim", fmt::format("{} encoder.monochrome=true", keys)), ExitsWith(0));
    EXPECT_EQ(json("out/report.json")["standard"], standard);
    EXPECT_EQ(measured("bars_found"), 1);
    const ScanLine scan = line();
    EXPECT_LT(scan.swing(5.8, 8), 0.02) << "where the burst would be";
    EXPECT_LT(scan.swing(19, 22), 0.02) << "in the yellow bar";
    EXPECT_THAT(read("out/plan.json"), testing::Not(HasSubstr("cb_subcarrier")));
  }
}

TEST_F(Luma, MonochromeRefusesWhatNeedsColour) {
  for (const char* key : {"output.signal=s-video", "output.signal=rgb", "encoder.trap=true",
                          "encoder.hue=5", "encoder.saturation=90", "standard=pal-60"}) {
    const Outcome outcome = command("gen", fmt::format("encoder.monochrome=true {}", key));
    EXPECT_THAT(outcome, ExitsWith(2)) << key;
    EXPECT_THAT(outcome.output, HasSubstr("encoder.monochrome")) << key;
  }
}

}  // namespace
}  // namespace colorburst
