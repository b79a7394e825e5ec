// Text captures as oscilloscopes lay them out. Each holds the same samples at 25 MS/s.
#include <fmt/format.h>

#include "common/text.hpp"
#include "sim/instrument/capture/source.hpp"
#include "tb/instrument/bench.hpp"

namespace colorburst::instrument {
namespace {

constexpr int rows = 2500;
double volts(int n) { return (n * 37 % 101 - 30) / 100.0; }

struct Layout {
  const char* name;
  const char* header;
  const char* row;  // 0 is the index, 1 seconds, 2 volts, 3 µs, 4 mV.
  bool has_rate = true;
  bool decimal_comma = false;
};

std::string text_of(const Layout& layout) {
  std::string text = layout.header;
  for (int n = 0; n < rows; ++n) {
    const std::string row = fmt::format(fmt::runtime(layout.row), n + 22, (n - 900) * 40e-9,
                                        volts(n), n * 0.04, volts(n) * 1000);
    text += layout.decimal_comma ? replace_all(row, ".", ",") : row;
  }
  return text;
}

const Layout layouts[] = {
    {"Index", "X,CH1,Start,Increment,\r\nSequence,Volt,-3e-5,4e-08\r\n", "{0},{2:.2e},\r\n"},
    {"Logic", "X,CH1,D0,Start,Increment,\nSequence,Volt,,-3e-5,4e-08\n", "{0},{2},0x00,\n"},
    {"JoinedUnit", "Time(s),CH1V\n", "{1:e},{2}\n"},
    {"NoTime", "CH1V,t0 =-2.000000e-03, tInc = 4.000000e-08,\n", "{2},,\n"},
    {"Preamble",
     "Record Length,Analog:2500\nSample Interval,CH1:0.0000000400\n"
     "Horizontal Units,us\nSecond,Volt\n",
     " {1:.11f},{2}\n"},
    {"Beside", "Record Length,2.5e+03,,-3.604e-5,,\nSample Interval,4e-08,,-3.602e-5,,\n",
     ",,,{1:e},{2},\n"},
    {"RepeatedTimes", "x-axis,1,2\nsecond,Volt,Volt\n-36.0E-06,,\n", "{1:+.2E},{2:+E},+0.0E+00\n"},
    {"Semicolons", "Time;Channel A;Channel B\n(us);(mV);(V)\n\n", "{3:.4f};{4:.1f};1.5\n", true,
     true},
    {"Trigger", "Trigger [s],Time [s],Ch0,Ch1\n", "{1:e},{3:.2f}e-6,{2},\n"},
    {"Comments", "; CSV\n; Samplerate: 25 MHz\nV\n", "{2}\n\n"},
    {"IntegerTime", "; Samplerate: 25 MHz\nTime,V\n", "{0},{2}\n"},
    {"Bare", "", "{2}\n", false},
    {"BareTimes", "", "{1:e},{2}\n"},
    {"BareCommas", "", "{2:.3f}\n", false, true},
    {"Spaces", "# sample rate 25 MS/s\n", "  {0}   {2}\r"},
    {"Tabs", "\xEF\xBB\xBFt/µs\tU/mV\n", "{3:.2f}\t{4:.0f}\n"},
    {"Titles", "2 channels,saved 2024-01-05\n2500,points\nTime,CH1\nus,mV\n", "{3:.2f},{4:.0f}\n"},
    {"NumberedHeading", "; Samplerate: 25 MHz\n1(mV)\n", "{4:.0f}\n"},
    {"Underlined", "Time,CH1\n----,----\n# run 2\n", "{1:e},{2}\n"},
    {"UnnamedIndex", "# sample rate 25 MS/s\n,0\n", "{0},{2}\n"},
    {"GreekMicro", "Time (μs),CH1 (μV)\n", "{3:.2f},{4:.0f}e3\n"},
    {"Latin1Micro", "Time (\xB5s),CH1 (\xB5V)\n", "{3:.2f},{4:.0f}e3\n"},
    {"TimeLast", "CH1 (V),Time (s)\n", "{2},{1:e}\n"},
    {"Quoted", "\"Time (us)\",\"Video, out\"\n", "\"{3:.2f}\",\"{2}\"\n"},
};

class Csv : public Bench {
 protected:
  std::vector<float> read(const std::string& text) {
    write_file(folder / "scope.csv", text);
    const auto source = open_capture(folder / "scope.csv");
    format = source->format();
    std::vector<float> frames(format.channels.size() * 2 * rows);
    std::vector<float> first(source->read(frames));
    for (std::size_t n = 0; n < first.size(); ++n) first[n] = frames[n * format.channels.size()];
    return first;
  }
  void expect_samples(const std::string& text, bool has_rate) {
    std::vector<float> wanted(rows);
    for (int n = 0; n < rows; ++n) wanted[n] = static_cast<float>(volts(n));
    EXPECT_TRUE(testing::Value(read(text), testing::Pointwise(testing::FloatNear(1e-6F), wanted)));
    EXPECT_NEAR(format.rate.value_or(0), has_rate ? 25e6 : 0, 2500);
    EXPECT_TRUE(format.volts);
  }
  void expect_refusal(const std::string& text, const char* cause) {
    EXPECT_THAT([&] { read(text); }, testing::ThrowsMessage<BadInput>(testing::HasSubstr(cause)));
  }
  SourceFormat format;
};

TEST_F(Csv, EveryLayoutGivesTheSameSamples) {
  for (const Layout& layout : layouts) {
    SCOPED_TRACE(layout.name);
    expect_samples(text_of(layout), layout.has_rate);
    EXPECT_THAT(format.notes, testing::IsEmpty());
  }
}

TEST_F(Csv, MayBeUtf16) {
  std::string wide;
  for (const char letter : text_of(layouts[0])) wide += {letter, '\0'};
  expect_samples(wide, true);
  expect_samples("\xFF\xFE" + wide, true);
  expect_samples(std::string("\xFE\xFF\0", 3) + wide.substr(0, wide.size() - 1), true);
}

TEST_F(Csv, MayHaveATypographicMinus) {
  const std::string text = text_of({"", "Tid;A\n(us);(V)\n", "{3:.2f};{2:.2f}\n", true, true});
  expect_samples(replace_all(text, "-", "−"), true);
}

TEST_F(Csv, WholeNumbersWithoutAUnitAreCodes) {
  EXPECT_EQ(read(text_of({"", "Time [s],Channel 0\n", "{1:e},{4:.0f}\n"})).front(), -300);
  EXPECT_FALSE(format.volts);
}

TEST_F(Csv, OnlyTheFirstTriggeredWaveformIsRead) {
  expect_samples(text_of(layouts[8]) + "-3.6e-5,1.0,0.5,\n", true);
  EXPECT_THAT(format.notes, testing::ElementsAre(testing::HasSubstr("several waveforms")));
}

TEST_F(Csv, FewerSamplesThanDeclaredAreNoted) {
  for (const char* row : {"{1:e},{2}\n", "{2}\n"}) {
    read(text_of({"", "Record Length,10k\nSource,CH1\n", row}));
    EXPECT_THAT(format.notes, testing::ElementsAre(testing::HasSubstr("2500 of the 10000")));
  }
}

TEST_F(Csv, AnOpeningRowThatMayBeADamagedSampleIsNoted) {
  const auto expect_note = [&](const std::string& opening, const char* row, const char* note) {
    SCOPED_TRACE(opening);
    expect_samples(text_of({"", ("# sample rate 25 MS/s\n" + opening).c_str(), row}), true);
    EXPECT_THAT(format.notes, testing::ElementsAre(testing::StartsWith(note)));
  };
  for (const std::string damaged :
       {"-0.04,high", "-0.04,1.2.3", "-0.0x4,5", "late,5", "#N/A,5", ",5", "-0.04", "junk"}) {
    expect_note("Time (us),CH1 (mV)\n\n" + damaged + "\n", "{3:.2f},{4:.0f}\n",
                "Line 4 was left out");
  }
  expect_note("Time (us),CH1 (mV)\n-0.08,5\n-0.04,#N/A\n", "{3:.2f},{4:.0f}\n",
              "Lines 3 to 4 were left out");
  expect_note("CH1 (mV)\nhigh\n", "{4:.0f}\n", "Line 3 was left out");
  expect_note("CH1 (mV)\n5\n6\n#N/A\n", "{4:.0f}\n", "Lines 3 to 5 were left out");
  expect_note("0.2x\n", "{2}\n", "Line 2 was left out");
}

TEST_F(Csv, ASpreadsheetsErrorIsNotTakenForAComment) {
  const std::string half = text_of({"", "", "{2}\n"});
  expect_refusal(half + "#DIV/0!\n" + half, "scope.csv:2502: a sample is missing");
  EXPECT_EQ(read(half + "#done!\n" + half).size(), 2 * rows);
}

TEST_F(Csv, DamageIsNamed) {
  const std::string text = text_of({"", "Time,Volt\n", "{1:e},{2}\n"});
  expect_refusal(text + "6.4e-5", "scope.csv:2502: the row is truncated");
  expect_refusal(text + "6.4e-5,high\n", "\"high\" is not a number");
  expect_refusal(text + "6.4e-5,\n6.404e-5,1\n", "a sample is missing");
  expect_refusal(replace_all(text, "\n-3.600000e-05,", "\nNaN,"), "time is NaN or infinite");
  expect_refusal(text_of({"", "Time,Volt\n", "{1:e},{2} V\n"}), "no column of plain numbers");
  expect_refusal(text + "0,1\n", "backwards");
  expect_refusal(text + "1e-4,1\n", "not evenly spaced");
  expect_refusal(std::string(20000, '1'), "16384 bytes");
  expect_refusal(text + "1" + std::string(20000, ','), "16384 bytes");
  expect_refusal("1" + std::string(300, ',') + "\n" + text, "256 columns");
}

}  // namespace
}  // namespace colorburst::instrument
