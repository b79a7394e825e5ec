// Every limit can fail: each case spoils one thing in a signal that otherwise passes.
#include "tb/instrument/bench.hpp"

namespace colorburst::instrument {
namespace {

struct Fault {
  const char* name;
  const char* signal;  // A standard, or "tvt".
  const char* fails;
  void (*inject)(Signal&);
};

void bars_to(Signal& s, double luma) {
  for (std::size_t bar = 1; bar < 7; ++bar) s.bars[bar].luma = luma;
}

// Takes away line 100's sync.
double missing_sync(int line, double time) { return line == 100 && time < 5 ? 285.7 : 0; }
double false_sync(int line, double time) {
  return line == 100 && time > 50 && time < 53 ? -600 : 0;
}

// clang-format off
constexpr Fault faults[] = {
  {"SlowLines", "ntsc", "line_rate", [](Signal& s) { s.line_rate -= 0.1; }},
  {"Jitter", "ntsc", "line_jitter", [](Signal& s) { s.line_delay = [](int n) { return n % 2 * 0.12; }; }},
  {"WideSync", "ntsc", "sync_width", [](Signal& s) { s.sync_width = 4.82; }},
  {"MissingSync", "ntsc", "sync_faults", [](Signal& s) { s.extra = missing_sync; }},
  {"FalseSync", "ntsc", "sync_faults", [](Signal& s) { s.extra = false_sync; }},
  {"ShallowSync", "ntsc", "sync_level", [](Signal& s) { s.sync_level = 275; }},
  {"Unterminated", "pal", "sync_level", [](Signal& s) { s.gain = 2; }},
  {"SlowSyncFall", "ntsc", "sync_fall", [](Signal& s) { s.sync_edge = 0.17; s.rate = 27e6; }},
  {"FastSyncRise", "pal", "sync_rise", [](Signal& s) { s.sync_edge = 0.07; s.rate = 27e6; }},
  {"FastBlanking", "pal", "blanking_edge", [](Signal& s) { s.blanking_edge = 0.15; s.rate = 27e6; }},
  {"LatePicture", "ntsc", "active_start", [](Signal& s) { s.active_start = 9.5; }},
  {"ShortPorch", "ntsc", "front_porch", [](Signal& s) { s.front_porch = 1.3; }},
  {"LongPorch", "ntsc", "front_porch", [](Signal& s) { s.front_porch = 1.7; }},
  {"LongField", "ntsc", "lines_per_field", [](Signal& s) { s.half_lines_per_field = 527; }},
  {"ShortProgressiveField", "ntsc", "lines_per_field", [](Signal& s) { s.half_lines_per_field = 522; }},
  {"NoVerticalSync", "ntsc", "lines_per_field", [](Signal& s) { s.broad = 0; s.lines = 400; }},
  {"LongUnbrokenVerticalSync", "pal", "vertical_sync", [](Signal& s) { s.broad = 16; s.serration = 0; }},
  {"FewPreEqualising", "ntsc", "pre_equalising_pulses", [](Signal& s) { s.pre_equalising = 4; }},
  {"FewBroad", "ntsc", "broad_pulses", [](Signal& s) { s.broad = 5; }},
  {"ManyPostEqualising", "pal", "post_equalising_pulses", [](Signal& s) { s.post_equalising = 6; }},
  {"WideEqualising", "ntsc", "equalising_width", [](Signal& s) { s.equalising_width = 2.45; }},
  {"NarrowSerration", "ntsc", "serration_width", [](Signal& s) { s.serration = 4.5; }},
  {"LateVerticalPulse", "ntsc", "vertical_spacing_error", [](Signal& s) { s.line_delay = [](int n) { return n == 8 ? 0.3 : 0; }; }},
  {"SubcarrierOff", "pal", "subcarrier", [](Signal& s) { s.subcarrier += 7; }},
  {"PhaseResetEachField", "pal", "burst_phase_jump", [](Signal& s) { s.lines = s.lines_in(2); s.carrier_phase = [](int n) { return n > 312 ? 20.0 : 0; }; }},
  {"PhaseJumpInPicture", "ntsc", "burst_phase_jump", [](Signal& s) { s.carrier_phase = [](int n) { return n > 100 ? 15.0 : 0; }; }},
  {"LateBurst", "ntsc", "burst_start", [](Signal& s) { s.burst_start = 5.45; }},
  {"ShortBurst", "pal", "burst_cycles", [](Signal& s) { s.burst_cycles = 8.8; }},
  {"HalfBurst", "ntsc", "burst_amplitude", [](Signal& s) { s.burst_level /= 2; }},
  {"SchOff", "ntsc", "sch_phase", [](Signal& s) { s.sch_phase = 15; }},
  {"MissingBurst", "ntsc", "missing_bursts", [](Signal& s) { s.burst_blanking = {{100, 100}}; }},
  {"NoBruchBlanking", "pal", "burst_blanking_faults", [](Signal& s) { s.burst_blanking.clear(); s.lines = s.lines_in(2); }},
  {"BruchBlankingOnWrongSense", "pal", "burst_blanking_faults", [](Signal& s) { s.v_switch = [](int n) { return n % 2 == 0 ? 1 : -1; }; }},
  {"SmallSwing", "pal", "pal_swing", [](Signal& s) { s.swing = 35; }},
  {"FlipFlopSlipsInVerticalInterval", "pal", "pal_switch_faults", [](Signal& s) { s.v_switch = [](int n) { return (n % 2 != 0) == (n < 313) ? 1 : -1; }; }},
  {"PictureSwitchedAgainstBurst", "pal", "pal_agreement", [](Signal& s) { s.picture_v_sense = [](int v) { return -v; }; }},
  {"PictureNotSwitched", "pal", "pal_agreement", [](Signal& s) { s.picture_v_sense = [](int) { return 1; }; }},
  {"HighBlack", "ntsc", "black_level", [](Signal& s) { s.bars[7].luma = 65; }},
  {"LowWhite", "ntsc", "white_level", [](Signal& s) { s.bars[0].luma = 700; }},
  {"WrongHue", "ntsc", "hue_error", [](Signal& s) { s.bars[6].angle += 2.5; }},
  {"PaleBar", "pal", "saturation_error", [](Signal& s) { s.bars[1].chroma *= 0.94; }},
  {"DarkBar", "pal", "luma_error", [](Signal& s) { s.bars[2].luma -= 20; }},
  {"LateChroma", "pal", "chroma_luma_delay", [](Signal& s) { s.chroma_delay = 0.04; }},
  {"SlowBurstRise", "pal", "burst_rise", [](Signal& s) { s.burst_edge = 0.6; }},
  {"BelowBlack", "pal", "lowest_luma", [](Signal& s) { s.bars[7].luma = -130; }},
  {"Noise", "ntsc", "snr", [](Signal& s) { s.noise = 10; }},
  {"TvtSlowLines", "tvt", "line_rate", [](Signal& s) { s.line_rate *= 0.996; }},
  {"TvtWideSync", "tvt", "sync_width", [](Signal& s) { s.sync_width = 5.25; }},
  {"TvtSubcarrierOff", "tvt", "subcarrier", [](Signal& s) { s.subcarrier += 110; }},
  {"TvtShortBreezeway", "tvt", "breezeway", [](Signal& s) { s.burst_start = 5.4; }},
  {"TvtLateBurst", "tvt", "burst_end", [](Signal& s) { s.burst_start = 5.7; }},
  {"TvtShortBurst", "tvt", "burst_cycles", [](Signal& s) { s.burst_cycles = 7.7; }},
  {"TvtBigBurst", "tvt", "burst_amplitude", [](Signal& s) { s.burst_level = 285; }},
  {"TvtFirstBurstMissing", "tvt", "missing_bursts", [](Signal& s) { s.burst_blanking = {{10, 10}}; }},
  {"TvtHighBlack", "tvt", "black_level", [](Signal& s) { s.bars[7].luma = 20; }},
  {"TvtHighDim", "tvt", "dim_level", [](Signal& s) { bars_to(s, 280); }},
  {"TvtLowWhite", "tvt", "white_level", [](Signal& s) { s.bars[0].luma = 690; }},
  {"TvtWrongHue", "tvt", "hue_error", [](Signal& s) { s.bars[5].angle += 9; }},
};
// clang-format on

using EachFault = BenchWith<Fault>;
INSTANTIATE_TEST_SUITE_P(Instrument, EachFault, testing::ValuesIn(faults),
                         [](const auto& test) { return std::string(test.param.name); });

TEST_P(EachFault, FailsItsLimit) {
  const Fault& fault = GetParam();
  const bool tvt = std::string_view(fault.signal) == "tvt";
  Signal signal = tvt ? typewriter("ntsc", 54e6) : broadcast(fault.signal);
  fault.inject(signal);
  measure(signal);
  EXPECT_THAT(failures(), testing::Contains(fault.fails));
  EXPECT_FALSE(report.pass());
  EXPECT_THAT(diagnoses(), testing::Not(testing::Contains("out-of-limits")));
  for (const std::string& name : failures()) {
    EXPECT_THAT(report.diagnoses, testing::Contains(testing::Field(
                                      &Diagnosis::finding, testing::HasSubstr(name + " is "))));
  }
}

// The bursts of successive lines look alike at any multiple of the line rate from the subcarrier.
TEST_F(Bench, FindsASubcarrierThatIsMoreThanALineRateOff) {
  for (const double error : {-17e3, -15734.3, 7.8e3, 120e3}) {
    for (Signal signal : {broadcast("ntsc"), broadcast("pal")}) {
      signal.subcarrier += error;
      signal.lines = 80;
      measure(signal);
      EXPECT_NEAR(value("subcarrier"), signal.subcarrier, 1);
    }
  }
  for (const double clock : {27e6, 42.75e6}) {
    Signal signal = typewriter("ntsc", clock);
    signal.subcarrier -= 17045;
    measure(signal);
    EXPECT_NEAR(value("subcarrier"), signal.subcarrier, 1);
  }
}

// Six clocks a cycle make the burst's phase wobble slowly, but not enough to hide a real fault.
TEST_F(Bench, FindsAPhaseResetInAWobblingBurst) {
  Signal signal = typewriter("pal", 27e6);
  signal.lines = signal.lines_in(2);
  signal.carrier_phase = [](int line) { return line > 312 ? 90.0 : 0; };
  measure(signal);
  EXPECT_THAT(failures(), testing::Contains("burst_phase_jump"));
}

TEST_F(Bench, ABurstThatDoesNotSwingFailsAsPal) {
  Signal signal = broadcast("pal");
  signal.swing = 0;
  measure(signal);
  EXPECT_EQ(report.standard, "pal");
  EXPECT_THAT(failures(), testing::Contains("pal_swing"));
}

}  // namespace
}  // namespace colorburst::instrument
