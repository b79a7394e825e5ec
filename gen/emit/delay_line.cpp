#include "gen/emit/delay_line.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/text.hpp"

namespace colorburst {
namespace {

// Inverted lines go in the low half.
std::string selector_table(SelectorTable table) {
  std::rotate(table.begin(), table.begin() + 7, table.end());
  return packed(8, {table.begin(), table.end()});
}

void add_subcarrier(Module& core, const Subcarrier& subcarrier) {
  core.wire("phase", subcarrier.bits);
  core.add("cb_subcarrier",
           {{"BITS", subcarrier.bits},
            {"STEP", subcarrier.step},
            {"NUMERATOR", subcarrier.fraction.numerator()},
            {"DENOMINATOR", subcarrier.fraction.denominator()},
            {"START", subcarrier.start}},
           {{"clk_i", "clk_i"}, {"rst_i", "rst_i"}, {"phase_o", "phase"}});
}

void add_colorizer(Module& core, const Colorizer& colorizer) {
  core.wire("chroma", 2);
  add_subcarrier(core, colorizer.subcarrier);
  if (const auto* taps = std::get_if<Taps>(&colorizer.line)) {
    core.add("cb_delay_line",
             {{"LENGTH", taps->length},
              {"TAPS", selector_table(taps->first)},
              {"INVERTED_TAPS", selector_table(taps->second)}},
             {{"clk_i", "clk_i"},
              {"reference_i", "phase < 8'd128"},
              {"invert_i", "invert"},
              {"select_i", "select"},
              {"chroma_o", "chroma"}},
             "colorizer");
    return;
  }
  const auto& line = std::get<PhaseOffsets>(colorizer.line);
  core.add("cb_colorizer",
           {{"HALF_CLOCK", line.half_clock},
            {"CARRY_ERROR", line.carry_error},
            {"OFFSETS", selector_table(line.offsets)}},
           {{"clk_i", "clk_i"},
            {"rst_i", "rst_i"},
            {"phase_i", "phase"},
            {"invert_i", "invert"},
            {"select_i", "select"},
            {"chroma_o", "chroma"}});
}

void add_dac(Module& core, const Wire& wire) {
  std::vector<std::string> roles;
  for (const Branch& branch : wire.network.branches) roles.push_back(branch.role);
  const bool has_setup = roles.back() == "set-up";
  core.port({Direction::output, wire.port, static_cast<int>(roles.size()),
             "from bit 0: " + join(roles, ", ")});
  if (!has_setup) core.wire("setup");
  core.add("cb_combiner_dac", {},
           {{"clk_i", "clk_i"},
            {"rst_i", "rst_i"},
            {"sync_i", "sync"},
            {"level_i", "level"},
            {"chroma_i", "chroma"},
            {"sync_n_o", wire.port + "[0]"},
            {"setup_o", has_setup ? wire.port + "[6]" : "setup"},
            {"luma_o", wire.port + "[3:1]"},
            {"chroma_o", wire.port + "[5:4]"}},
           "dac");
}

}  // namespace

void add_delay_line(Module& core, const Plan& plan) {
  core.wire("select", 3);
  core.wire("level", 2);
  core.add("cb_colour_gate", {},
           {{"clk_i", "clk_i"},
            {"burst_i", "burst"},
            {"active_i", "active"},
            {"visible_i", "shown"},
            {"hue_i", "hue"},
            {"luma_i", "luma"},
            {"select_o", "select"},
            {"level_o", "level"}});
  add_colorizer(core, plan.colorizer);
  add_dac(core, plan.wires.front());
}

}  // namespace colorburst
