// What a user gets for the soldering iron, and what imperfect parts do.
#include "tb/support/user.hpp"

namespace colorburst {
namespace {

using testing::HasSubstr;

class Wiring : public AsUser {
 protected:
  [[nodiscard]] Outcome sim(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(),
                     {"sim", example("classic.toml"), "-o", "out", "--fields", "2"});
    return colorburst(arguments);
  }
};

TEST_F(Wiring, GenWritesASheetASchematicAndANetlistThatRuns) {
  ASSERT_THAT(colorburst({"gen", example("broadcast.toml"), "-o", "out"}), ExitsWith(0));
  EXPECT_THAT(read("out/wiring.md"), HasSubstr("(wiring.svg)"));
  EXPECT_THAT(tool({"python3", "-c", "import xml.dom.minidom as x; x.parse('out/wiring.svg')"}),
              ExitsWith(0));
  const Outcome spice = tool({"ngspice", "-b", "out/wiring.cir"});
  EXPECT_THAT(spice, ExitsWith(0));
  EXPECT_THAT(spice.output, HasSubstr("v(composite) = 1."));
}

TEST_F(Wiring, ASeedGivesTheSameResistorsAgain) {
  const Outcome first = sim({"--tolerance", "5", "--seed", "3"});
  EXPECT_THAT(first.output, HasSubstr("within 5 %, with seed 3:\n  R1 "));
  const double burst = measured("burst_amplitude");
  EXPECT_EQ(sim({"--tolerance", "5", "--seed", "3"}).output, first.output);
  EXPECT_NE(sim({"--tolerance", "5", "--seed", "4"}).output, first.output);
  EXPECT_NE(measured("burst_amplitude"), burst);
}

TEST_F(Wiring, RefusesAToleranceThatMakesNoSense) {
  for (const char* tolerance : {"-1", "100", "nan"}) {
    const Outcome outcome = sim({"--tolerance", tolerance});
    EXPECT_THAT(outcome, ExitsWith(2));
    EXPECT_THAT(outcome.output, HasSubstr("--tolerance"));
  }
  EXPECT_THAT(sim({"--seed", "3"}), ExitsWith(2));
  EXPECT_FALSE(exists("out"));
}

}  // namespace
}  // namespace colorburst
