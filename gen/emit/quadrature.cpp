#include "gen/emit/quadrature.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/text.hpp"
#include "gen/emit/datapath.hpp"
#include "gen/emit/timing.hpp"
#include "gen/plan/source/chip.hpp"

namespace colorburst {
namespace {

int bits_of(const Datapath& path, const std::string& name) {
  const auto& results = path.results();
  return std::find_if(results.begin(), results.end(), [&](auto& r) { return r.name == name; })
      ->bits;
}

void add_matrix(Module& core, const Quadrature& encoder, bool smeared, const std::string& prefix) {
  const char* shaping = smeared ? "smeared to its edge time" : "corrected for the DAC's droop";
  emit_datapath(
      core.library(), prefix + "matrix",
      encoder.chroma
          ? fmt::format("The matrix. picture_o is luma in sample counts, {} and\n"
                        "delayed to meet its chroma. a_o and b_o are the two colour differences.",
                        shaping)
          : fmt::format("The matrix: each component in sample counts, {}.", shaping),
      encoder.matrix);
  Bindings connections{{"clk_i", core.clock()}};
  for (const Datapath::Node& node : encoder.matrix.nodes()) {
    if (node.op == Datapath::Op::input) connections.emplace_back(node.name + "_i", node.name);
  }
  for (const Datapath::Result& result : encoder.matrix.results()) {
    core.wire(result.name, result.bits);
    connections.emplace_back(result.name + "_o", result.name);
  }
  core.instance(prefix + "matrix", "matrix", {}, connections);
}

void add_shaper(Module& core, const std::string& name, const Edge& edge, int bits,
                const std::string& gate) {
  core.wire(name, bits);
  core.add("cb_edge_shaper",
           {{"STEP_BITS", edge.step_bits},
            {"POSITION_BITS", edge.position_bits},
            {"BITS", bits},
            {"TABLE", packed(bits, edge.table)}},
           {{"gate_i", gate}, {"position_i", "position"}, {"level_o", name}}, name + "_shaper");
}

void add_phase(Module& core, const Design& design, const Subcarrier& subcarrier) {
  if (!chip::gives_subcarrier(design)) {
    add_subcarrier(core, subcarrier);
    return;
  }
  core.wire("phase", subcarrier.bits);
  const int missing = subcarrier.bits - 12;
  core.assign("phase", missing > 0 ? fmt::format("{{chip_phase, {}'d0}}", missing)
                                   : fmt::format("chip_phase[11-:{}]", subcarrier.bits));
  core.discard("chip_phase");
}

void add_chroma(Module& core, const Quadrature& encoder, const Chroma& chroma,
                const std::string& prefix) {
  std::vector<std::string> taps;
  taps.reserve(chroma.taps.size());
  for (const int tap : chroma.taps) taps.push_back(std::to_string(tap));
  emit_datapath(core.library(), prefix + "chroma_filter",
                "The colour-difference filter. Its taps are " + join(taps, " ") + ".",
                chroma.filter);

  const int wait = blanking_lead(encoder) - encoder.gate_lead;
  const std::string burst = "{burst, " + core.delayed("burst", 1, 2 * encoder.burst_spread) + "}";
  const std::string active = core.delayed("active", 1, wait);
  const int raw_bits = bits_of(encoder.matrix, "a");
  const int filtered_bits = bits_of(chroma.filter, "y");
  for (const std::string name : {"a", "b"}) {
    const Axis& axis = chroma.axes.at(name == "a" ? 0 : 1);
    core.wire(name + "_gated", raw_bits);
    core.wire(name + "_filtered", filtered_bits);
    core.wire(name + "_modulated", chroma.bits);
    core.add("cb_burst_gate", {{"BITS", raw_bits}, {"BURST", axis.burst}},
             {{"burst_i", burst},
              {"active_i", active + " && coloured"},
              {"value_i", name},
              {"value_o", name + "_gated"}},
             name + "_gate");
    core.instance(prefix + "chroma_filter", name + "_filter", {},
                  {{"clk_i", core.clock()}, {"x_i", name + "_gated"}, {"y_o", name + "_filtered"}});
    core.add("cb_modulator",
             {{"BITS", filtered_bits},
              {"PHASE_BITS", chroma.subcarrier.bits},
              {"AXIS", axis.phase},
              {"INVERTED_AXIS", axis.inverted_phase},
              {"DIGITS", chroma.digits},
              {"DROP", axis.drop},
              {"CHROMA_BITS", chroma.bits},
              {"SINE", packed(2 * chroma.digits, axis.sine)}},
             {{"phase_i", "phase"},
              {"invert_i", "invert"},
              {"value_i", name + "_filtered"},
              {"chroma_o", name + "_modulated"}},
             name + "_modulator");
  }
}

void add_mixer(Module& core, const Quadrature& encoder, const Mix& mix, int bits) {
  const int chroma_bits = encoder.chroma ? encoder.chroma->bits : bits;
  const std::string nothing = fmt::format("{}'d0", chroma_bits);
  const std::string blanked = mix.wire + "_blanked";
  if (!mix.picture.empty()) {
    core.wire(blanked, bits + 1);
    core.add("cb_multiplier",
             {{"BITS", bits_of(encoder.matrix, mix.picture)},
              {"DIGITS", encoder.envelope_digits},
              {"DROP", encoder.envelope_drop},
              {"PRODUCT_BITS", bits + 1}},
             {{"value_i", mix.picture}, {"digits_i", "envelope"}, {"product_o", blanked}},
             mix.wire + "_blanking");
  }
  core.add("cb_mixer",
           {{"BITS", bits},
            {"CHROMA_BITS", chroma_bits},
            {"COARSE", encoder.coarse},
            {"FLOOR", mix.floor},
            {"CEILING", mix.ceiling},
            {"BLANKING", mix.blanking}},
           {{"luma_i", mix.picture.empty() ? fmt::format("{}'d0", bits + 1) : blanked},
            {"chroma_a_i", mix.chroma ? "a_modulated" : nothing},
            {"chroma_b_i", mix.chroma ? "b_modulated" : nothing},
            {"pedestal_i", mix.sync ? "pedestal" : fmt::format("{}'d{}", bits, mix.blanking)},
            {"sample_o", mix.wire + "_sample"}},
           mix.wire + "_mixer");
}

}  // namespace

int blanking_lead(const Quadrature& encoder) {
  return std::max(encoder.gate_lead, encoder.envelope_lead);
}

void add_quadrature(Module& core, const Mode& mode, const Dac& dac, const std::string& prefix) {
  const auto& encoder = std::get<Quadrature>(mode.encoder);
  add_matrix(core, encoder, mode.design.encoder.luma_edge.has_value(), prefix);
  if (encoder.chroma) {
    add_phase(core, mode.design, encoder.chroma->subcarrier);
    add_chroma(core, encoder, *encoder.chroma, prefix);
  }
  add_shaper(core, "envelope", encoder.envelope, 2 * encoder.envelope_digits,
             core.delayed("active", 1, blanking_lead(encoder) - encoder.envelope_lead));
  if (encoder.mixes.front().sync)
    add_shaper(core, "pedestal", encoder.sync, dac.sample_bits, "sync");
  if (mode.design.output.signal == Signal::rgb) {
    core.assign("late_sync",
                core.delayed("sync", 1, static_cast<int>(std::lround(encoder.sync_latency))));
  }
  for (const Mix& mix : encoder.mixes) add_mixer(core, encoder, mix, dac.sample_bits);
}

}  // namespace colorburst
