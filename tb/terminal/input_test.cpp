// Bad lines, and bytes that the terminal does not know.
#include "tb/terminal/bench.hpp"

namespace colorburst {
namespace {

const std::string awkward = "UUUU@@@@~~~~AZaz 09";

TEST(ThoroughSerialPort, ToleratesTwoPerCentEitherWay) {
  // 27 MHz over the last is 24.5 clocks a bit, the worst rounding that is allowed.
  for (const char* baud : {"source.baud=115200", "source.baud=1080000"}) {
    TerminalBench bench({baud});
    for (const double speed : {0.98, 1.02})
      EXPECT_EQ(first_row(bench.type(awkward, speed)), awkward);
    EXPECT_NE(first_row(bench.type(awkward, 1.1)), awkward);
  }
}

TEST(SerialPort, DropsGlitchesBreaksAndBytesWithNoStopBit) {
  TerminalBench bench;
  SerialLine line = bench.line();
  line.send("a");
  line.hold(false, 0.3);
  line.hold(true, 2);
  line.send("b");
  line.hold(false, 55);
  line.hold(true, 1);
  line.send("c");
  for (const bool bit : {false, true, false, false, false, false, false, true, false, false})
    line.hold(bit, 1);
  line.hold(true, 1);
  line.send("d");
  EXPECT_EQ(first_row(bench.play(line)), "abcd");
}

TEST(Terminal, GivesACharacterThatItLacksOneCell) {
  TerminalBench bench;
  EXPECT_EQ(first_row(bench.type("aЖb日c😀d╬e")), "a�b�c�d�e");
  EXPECT_EQ(first_row(bench.type("stray \x80\xbf\xff, cut \xe2\x94!é")), "stray ���, cut !é");
  EXPECT_EQ(first_row(bench.type("‘curly’")), "'curly'");
}

TEST(Terminal, SwallowsOtherSequencesWhole) {
  TerminalBench bench;
  EXPECT_EQ(first_row(bench.type("a\033[2;3;4Hb\033[>4;1mc\033]0;café\ad\033#8e\033_x\033\\f"
                                 "\033[5;5rg\0337h\033[1;2Ai\033%Gj")),
            "abcdefghij");
}

TEST(Terminal, KeepsDimAndSkipsExtendedColours) {
  TerminalBench bench;
  const Screen screen =
      bench.type("\033[2;32ma\033[22mb\033[38;5;1;44mc\033[48;2;1;7;31;35md\033[38:5:7;1me");
  EXPECT_EQ(screen.rows[0][0], (Cell{'a', 2, 0, 2, false}));
  EXPECT_EQ(screen.rows[0][1], (Cell{'b', 2, 0, 0, false}));
  EXPECT_EQ(screen.rows[0][2], (Cell{'c', 2, 4, 0, false}));
  EXPECT_EQ(screen.rows[0][3], (Cell{'d', 5, 4, 0, false}));
  EXPECT_EQ(screen.rows[0][4], (Cell{'e', 5, 4, 1, false}));
}

}  // namespace
}  // namespace colorburst
