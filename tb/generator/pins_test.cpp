#include "gen/plan/pins.hpp"

#include <gmock/gmock.h>

#include <set>

#include "common/error.hpp"
#include "gen/plan/source/adc_pins.hpp"

namespace colorburst {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

struct Wired {
  Design design;
  OutputStage output;

  explicit Wired(const std::vector<std::string>& keys)
      : design(parse_design("standard = 'ntsc'", "tv.toml", keys)),
        output(plan_output_stage(design, plan_clock(design))) {}

  [[nodiscard]] std::vector<std::string> signals(const std::string& port) const {
    const UserPort* found = design.source.port(port);
    return found == nullptr ? std::vector<std::string>{} : found->signals;
  }
};

Wired chip_on(const std::vector<std::string>& keys, const std::vector<UserPort>& named = {}) {
  Wired wired(keys);
  wired.design.source.pins = named;
  wired.design.source.kind = SourceKind::tms9928;
  assign_adc_pins(wired.design, wired.output);
  check_pins(wired.design, wired.output);
  return wired;
}

TEST(Pins, EachBusStaysOnOneConnectorInOrder) {
  const Wired wired = chip_on({"board=hx8k"});
  EXPECT_EQ(wired.design.source.adc_bits, 10);
  EXPECT_THAT(wired.signals("adc_r_y_i"), ElementsAre("j3_3", "j3_4", "j3_5", "j3_6", "j3_9",
                                                      "j3_10", "j3_11", "j3_12", "j3_13", "j3_14"));
  EXPECT_THAT(wired.signals("adc_y_i"), testing::Each(testing::StartsWith("j2_")));
  EXPECT_THAT(wired.signals("led_o"), ElementsAre("led"));
}

TEST(Pins, TheAdcsGetTheMostBitsThatFit) {
  EXPECT_EQ(chip_on({"board=hx8k", "output.signal=rgb"}).design.source.adc_bits, 10);
  EXPECT_EQ(chip_on({"board=ulx3s"}).design.source.adc_bits, 10);
  EXPECT_EQ(chip_on({"board=ulx3s", "output.signal=rgb"}).design.source.adc_bits, 8);
  EXPECT_THAT([] { chip_on({"board=icebreaker"}); },
              ThrowsMessage<BadInput>(HasSubstr("8 bits and the two clocks need 26 free pins")));
}

TEST(Pins, MoreHeadersDoNotMoveTheVideo) {
  EXPECT_EQ(Wired({"board=hx8k", "output.signal=rgb"}).output.connector.value_or(Connector{}).name,
            "j2");
}

TEST(Pins, NamedPinsAreKeptAndSetTheWidth) {
  const UserPort bus{
      "adc_b_y_i", false, {"j4_4", "j4_5", "j4_6", "j4_9", "j4_10", "j4_11", "j4_12", "j2_38"}};
  const Wired wired = chip_on({"board=hx8k"}, {bus});
  EXPECT_EQ(wired.signals("adc_b_y_i"), bus.signals);
  EXPECT_EQ(wired.signals("adc_y_i").size(), 8U);
  const UserPort narrow{"adc_y_i", false, {"j4_4"}};
  EXPECT_THAT([&] { chip_on({"board=hx8k"}, {narrow}); },
              ThrowsMessage<BadInput>(HasSubstr("name 8 pins")));
}

TEST(Pins, NoUnusablePinIsHandedOut) {
  const Wired wired({"board=upduino"});
  std::set<std::string> sites;
  std::vector<CorePort> ports{{"bus_i", 1}};
  while (const auto pins = assign_pins(wired.design, wired.output, ports)) {
    sites.clear();
    for (const std::string& signal : pins->front().signals)
      sites.insert(load_built_in_board("upduino").pins.at(signal).site);
    EXPECT_EQ(std::ssize(sites), ports.front().bits++);
  }
  EXPECT_GT(sites.size(), 10U);
  for (const char* site : {"20", "35", "39", "40", "41", "16"}) EXPECT_FALSE(sites.contains(site));
}

TEST(Pins, BoardsKnowWhichLampsALowLights) {
  EXPECT_THAT(load_built_in_board("upduino-wired").active_low, testing::Contains("led"));
  EXPECT_THAT(load_built_in_board("hx8k").active_low, testing::IsEmpty());
}

}  // namespace
}  // namespace colorburst
