#include "sim/run/trace/view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/run/model/bench.hpp"
#include "sim/run/schedule.hpp"

namespace colorburst {
namespace {

// GTKWave's trace flags.
constexpr const char* binary = "@28\n";
constexpr const char* decimal = "@24\n";
constexpr const char* analogue = "@88024\n";
constexpr const char* signed_analogue = "@88420\n";
constexpr const char* taller = "@20000\n";
constexpr const char* group_begins = "@800200\n";
constexpr const char* group_ends = "@1000200\n";

struct Group {
  std::string title;
  std::vector<std::pair<std::string, std::string>> signals;  // a wire of the core, and its label
};

// A design shows those of these that it has.
const std::vector<Group> groups{{"Converter",
                                 {{"status", "status"},
                                  {"pll_locked", "PLL locked"},
                                  {"chip_sync", "chip's sync"},
                                  {"chip_line", "chip's line"},
                                  {"chip_field", "chip's field"},
                                  {"snapped", "snapped colour"}}},
                                {"Sync generator",
                                 {{"sync", "sync"},
                                  {"burst", "burst gate"},
                                  {"active", "active picture"},
                                  {"vertical", "vertical interval"},
                                  {"half_line", "half-line"}}},
                                {"Source",
                                 {{"x", "x"},
                                  {"y", "y"},
                                  {"hue", "hue"},
                                  {"luma", "luma"},
                                  {"red", "red"},
                                  {"green", "green"},
                                  {"blue", "blue"}}},
                                {"Terminal",
                                 {{"text_write", "write"},
                                  {"text_row", "ring row"},
                                  {"text_column", "column"},
                                  {"shade", "shade"}}},
                                {"Colour",
                                 {{"phase", "subcarrier phase"},
                                  {"invert", "PAL switch"},
                                  {"select", "selector"},
                                  {"chroma", "chroma pins"},
                                  {"pedestal", "sync pedestal"},
                                  {"composite_sample", "sample"}}}};

struct Curve {
  std::string wire;
  std::string label;
  const char* format = analogue;
};
const std::vector<Curve> loops{{"y_clamp", "Y clamp"},
                               {"r_y_clamp", "R-Y clamp"},
                               {"b_y_clamp", "B-Y clamp"},
                               {"gain", "gain"},
                               {"pll_error", "PLL error", signed_analogue},
                               {"pll_trim", "PLL trim", signed_analogue}};
const std::vector<Curve> modulation{{"carrier", "envelope"}, {"audio", "PCM", signed_analogue}};

std::string trace_line(const Port& wire, const std::string& label) {
  return fmt::format("+{{{}}} TOP.{}.core.{}{}\n", label, bench_name, wire.name,
                     wire.bits > 1 ? fmt::format("[{}:0]", wire.bits - 1) : "");
}

std::string group(const std::string& title, const std::string& traces) {
  return fmt::format("{1}-{0}\n{2}{3}-{0}\n", title, group_begins, traces, group_ends);
}

std::string output_group(const Plan& plan) {
  std::string traces;
  for (const Wire& wire : plan.output.wires) {
    traces += fmt::format("{}+{{{} (V)}} TOP.{}.{}_volts\n{}", analogue, wire.name, bench_name,
                          wire.name, taller);
    for (std::size_t row = 0; row < 10 / plan.output.wires.size(); ++row) traces += "-\n";
    const Port pins{Direction::output, wire.port, static_cast<int>(wire.network.branches.size())};
    traces += binary + trace_line(pins, wire.name + " pins");
  }
  return group("Output", traces);
}

const Port* find_wire(const Generated& generated, const std::string& name) {
  const std::vector<Port>& wires = generated.core_wires;
  const auto wire =
      std::find_if(wires.begin(), wires.end(), [&](const Port& port) { return port.name == name; });
  return wire == wires.end() ? nullptr : &*wire;
}

std::string curves_group(const Generated& generated, const std::string& title,
                         const std::vector<Curve>& curves) {
  std::string traces;
  for (const Curve& curve : curves) {
    if (const Port* wire = find_wire(generated, curve.wire))
      traces += curve.format + trace_line(*wire, curve.label) + taller + "-\n-\n";
  }
  return group(title, traces);
}

constexpr const char* panes = "[sst_width] 200\n[signals_width] 240\n[sst_expanded] 0\n";

// A converter's window opens on the first field, in which its loops settle.
std::string settling_window(const Generated& generated) {
  return fmt::format("[timestart] 0\n[size] 1500 900\n*-32.0 -1\n{}{}", panes,
                     curves_group(generated, "Settling", loops));
}

// Where a source has its own raster, no edge can be marked. The window is wider than a line, and
// opens half a field after the source has settled.
std::string unmarked_window(const Plan& plan, const Raster& raster) {
  const double fields = fields_to_lock(plan) + 0.5;
  const double clocks = fields * raster.field * raster.half_line().value();
  return fmt::format("[timestart] {}\n[size] 1500 900\n*-24.0 -1\n{}",
                     std::llround(clocks * 1e12 / plan.clock.core().value()), panes);
}

// Any other opens on a line in the middle of the first field, from just before its sync. The
// markers are at the encoder's output, which a modulator follows by a microsecond or so.
std::string line_window(const Plan& plan, const Raster& raster) {
  const double period = 1e12 / plan.clock.core().value();
  const auto edge = (raster.half_line() * (raster.line_one + 240)).floor();
  const auto at = [&](double clocks) {
    return std::llround((static_cast<double>(edge) + plan.sync_delay() + clocks) * period);
  };
  std::string text = fmt::format("[timestart] {}\n[size] 1500 900\n*-22.15 -1 {} {} {} {}",
                                 at(-1.3 * raster.front_porch), at(0), at(raster.sync),
                                 at(raster.burst_start), at(raster.burst_end));
  for (char marker = 'E'; marker <= 'Z'; ++marker) text += " -1";
  return text +
         "\n[markername] Async\n[markername] Bend\n[markername] Cburst\n[markername] Dend\n" +
         panes;
}

std::string opening_window(const Plan& plan, const Generated& generated, const Raster& raster) {
  if (plan.converter) return settling_window(generated);
  const SourceKind source = plan.design.source.kind;
  if (source == SourceKind::rgb || source == SourceKind::composite)
    return unmarked_window(plan, raster);
  return line_window(plan, raster);
}

}  // namespace

std::string emit_view(const Plan& plan, const Generated& generated, bool switched) {
  std::string text =
      fmt::format("[*] {}\n[dumpfile] \"trace.fst\"\n{}{}", plan.design.command,
                  opening_window(plan, generated, plan.mode(switched).raster), output_group(plan));
  if (plan.rf) text += curves_group(generated, "Modulator", modulation);
  for (const Group& each : groups) {
    std::string traces;
    for (const auto& signal : each.signals) {
      const Port* wire = find_wire(generated, signal.first);
      if (wire == nullptr) continue;
      traces += (wire->bits > 1 ? decimal : binary) + trace_line(*wire, signal.second);
    }
    if (!traces.empty()) text += group(each.title, traces);
  }
  return text;
}

}  // namespace colorburst
