// The delay line on clocks that repeat against the subcarrier, where its errors do not average out.
#include <fmt/core.h>

#include "tb/support/user.hpp"

namespace colorburst {
namespace {

class LockedClock : public AsUser {
 protected:
  [[nodiscard]] Outcome at(const std::string& command, const std::string& clock) const {
    write("design.toml", fmt::format("standard = 'ntsc'\nprofile = 'broadcast'\nclock = '{}'\n"
                                     "encoder.kind = 'delay-line'\n",
                                     clock));
    return colorburst({command, "design.toml", "-o", "out"});
  }
};

TEST_F(LockedClock, OfSixTimesTheSubcarrierGivesABurstOf40Ire) {
  ASSERT_THAT(at("sim", "945/44 MHz"), ExitsWith(0));
  EXPECT_NEAR(measured("burst_amplitude"), 40 * 1000.0 / 140, 3);
}

// Every burst then has the same edges, and they follow a fifteenth of the clock.
TEST_F(LockedClock, ToTheLineDoesNotMisleadTheInstrumentByALineRate) {
  ASSERT_THAT(at("sim", "54 MHz"), ExitsWith(0));
  EXPECT_NEAR(measured("subcarrier"), 315e6 / 88, 1);
}

TEST_F(LockedClock, ThatPutsTheBurstOffCentreGetsAWarning) {
  // 7, 9, 6.5 and 12.5 times the subcarrier.
  for (const char* clock : {"2205/88 MHz", "2835/88 MHz", "4095/176 MHz", "7875/176 MHz"}) {
    const Outcome outcome = at("gen", clock);
    EXPECT_THAT(outcome, ExitsWith(0));
    EXPECT_THAT(outcome.output, testing::HasSubstr("mV off blanking"));
  }
}

TEST_F(LockedClock, WrittenAsARoundedDecimalIsOfferedTheExactOne) {
  const Outcome outcome = at("gen", "28.63636 MHz");
  EXPECT_THAT(outcome, ExitsWith(0));
  EXPECT_THAT(outcome.output, testing::HasSubstr(R"(Use "315/11 MHz")"));
  EXPECT_THAT(at("gen", "315/11 MHz").output, testing::Not(testing::HasSubstr("warning")));
}

}  // namespace
}  // namespace colorburst
