#include "gen/emit/rf.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "gen/emit/dac.hpp"
#include "gen/emit/datapath.hpp"
#include "gen/plan/rf/rf.hpp"

namespace colorburst {
namespace {

// The combiner's resistors, as a table of its pins.
void add_combined_sample(Module& core, const Plan& plan, const Rf& rf) {
  const auto& colorizer = std::get<Colorizer>(plan.modes.front().encoder);
  const Levels levels = target_levels(plan.design);
  const double chroma = levels.burst / 2 / colorizer.gain;
  const double third = (levels.white - levels.black) / 3;
  const std::array weights{-levels.sync, third, third, third, chroma, chroma, levels.black};
  const double counts = (rf.video.white - rf.video.sync) / (levels.white - levels.sync);
  std::vector<int> table;
  for (unsigned pins = 0; pins < 1U << weights.size(); ++pins) {
    double millivolts = -chroma;  // one chroma pin rests high
    for (std::size_t n = 0; n < weights.size(); ++n) millivolts += (pins >> n & 1U) * weights.at(n);
    table.push_back(
        std::max(0, static_cast<int>(std::lround(rf.video.sync + counts * millivolts))));
  }
  core.wire("combiner_pins", std::size(weights));
  core.wire("composite_sample", rf.video.bits);
  add_combiner_pins(core, "combiner_pins", true, colorizer.smear);
  core.rom("combiner", rf.video.bits, table, "combiner_pins", "composite_sample");
}

void add_baseband(Module& core, const Design& design, const Rf& rf) {
  core.wire("carrier", rf.video.bits);
  core.add("cb_rf_limiter",
           {{"BITS", rf.video.bits},
            {"NO_CARRIER", rf.no_carrier},
            {"LEAST", rf.least_carrier},
            {"MOST", rf.most_carrier}},
           {{"sample_i", "composite_sample"}, {"carrier_o", "carrier"}});
  if (rf.video.bits > Rf::filter_bits) core.discard("carrier");
  Bindings connections{
      {"clk_i", core.clock()},
      {"carrier_i", fmt::format("carrier[{}-:{}]", rf.video.bits - 1, Rf::filter_bits)}};

  const auto quarter = std::ssize(rf.sound_sine) / 4;
  const int sound_bits = bits_for(rf.sound_sine.at(quarter)) + 1;
  for (const std::string name : {"i", "q"}) {
    core.wire("sound_" + name, sound_bits);
    core.wire("channel_" + name + "_slow", Rf::baseband_bits);
    const std::string turned = fmt::format("sound_phase + {}'d{}", Rf::sound_phase_bits, quarter);
    core.rom("sound_" + name + "_table", sound_bits, rf.sound_sine,
             name == "i" ? turned : "sound_phase", "sound_" + name);
    connections.emplace_back("sound_" + name + "_i", "sound_" + name);
    connections.emplace_back(name + "_o", "channel_" + name + "_slow");
  }
  emit_datapath(
      core.library(), design.name + "_sideband",
      "The channel as a complex signal about its picture carrier: the vestigial sideband,\n"
      "precorrection and droop correction in one filter, and then the sound.",
      rf.sideband);
  core.instance(design.name + "_sideband", "sideband", {}, connections);
}

}  // namespace

void add_rf_modulator(Module& core, const Plan& plan) {
  const Rf& rf = *plan.rf;
  const std::vector<Channel>& channels = plan.design.output.rf.channels;
  if (plan.design.encoder.kind == EncoderKind::delay_line) add_combined_sample(core, plan, rf);
  add_baseband(core, plan.design, rf);

  core.run_on("clk_i", "rst_i");
  for (const std::string name : {"channel_i", "channel_q"}) {
    core.wire(name + "_fast", Rf::baseband_bits);
    core.add("cb_interpolator", {{"BITS", Rf::baseband_bits}, {"GROWTH", rf.growth()}},
             {{"take_i", "take"}, {"sample_i", name + "_slow"}, {"sample_o", name + "_fast"}},
             name + "_interpolator");
  }
  const bool two = channels.size() == 2;
  if (two) {
    core.port({Direction::input, "channel_i", 1,
               fmt::format("0 channel {}, 1 channel {}; may change at any time", channels[0].name,
                           channels[1].name)});
  }
  const int bits = rf.frequencies.band.bits;
  core.port({Direction::output, "dac_o", bits, "to the ladder"});
  if (rf.frequencies.ddr) {
    core.port({Direction::output, "dac_late_o", bits,
               "for the other half of each clock, through DDR pads"});
  } else {
    core.wire("opposite", bits);
  }
  core.add("cb_rf_mixer",
           {{"BITS", Rf::baseband_bits},
            {"CODE_BITS", bits},
            {"FIRST_STEP", rf.carrier_steps.front()},
            {"SECOND_STEP", rf.carrier_steps.back()},
            {"DROP", rf.mixer_drop},
            {"SINE", packed(2 * Rf::mixer_digits, rf.carrier_sine)}},
           {{"channel_i", two ? "channel_i" : "1'b0"},
            {"i_i", "channel_i_fast"},
            {"q_i", "channel_q_fast"},
            {"code_o", "dac_o"},
            {"opposite_o", rf.frequencies.ddr ? "dac_late_o" : "opposite"}});
}

}  // namespace colorburst
