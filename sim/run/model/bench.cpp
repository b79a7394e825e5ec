#include "sim/run/model/bench.hpp"

#include <fmt/core.h>

#include "gen/embedded.hpp"
#include "gen/plan/rf/rf.hpp"
#include "sim/run/model/converter_probe.hpp"
#include "sim/run/stimulus/chip.hpp"
#include "sim/run/stimulus/pixels.hpp"
#include "sim/run/stimulus/serial.hpp"

namespace colorburst {
namespace {

// The level of a port that only buttons drive, or nothing does.
std::string resting_level(const Plan& plan, const Port& port) {
  std::string bits;
  for (const UserPort& pin : plan.design.source.pins) {
    if (pin.name != port.name) continue;
    for (const std::string& signal : pin.signals)
      bits.insert(0, rests_high(plan, signal) ? "1" : "0");
  }
  return fmt::format("{}'b{}", port.bits, bits.empty() ? "0" : bits);
}

// What to tie one of the core's ports to, unless it is an output or a stimulus drives it.
std::optional<std::string> tied_level(const Plan& plan, const Port& port,
                                      const BenchOptions& options) {
  if (port.direction != Direction::input) return std::nullopt;
  if (port.name == "standard_i" || (plan.rf && port.name == "channel_i"))
    return options.switched ? "1'b1" : "1'b0";
  bool driven = is_fed(plan.design) || plan.terminal;
  if (plan.rf && port.name == "beep_i") driven = false;
  if (plan.rf && port.name == "audio_i") driven = !options.rf.audio.empty();
  if (plan.rf && port.name == "adc_i") driven = !options.rf.adc.empty();
  return driven ? std::nullopt : std::optional(resting_level(plan, port));
}

void add_driven_core(Module& bench, const Plan& plan, const std::vector<Port>& ports,
                     const BenchOptions& options) {
  Bindings connections;
  for (const Port& port : ports) {
    const auto to_chip = plan.converter ? add_chip_port(bench, port) : std::nullopt;
    connections.emplace_back(port.name, to_chip.value_or(port.name));
    if (to_chip || port.name == "clk_i" || port.name == "rst_i") continue;
    bench.wire(port.name, port.bits);
    if (const auto level = tied_level(plan, port, options)) bench.assign(port.name, *level);
  }
  if (is_fed(plan.design))
    add_feed(bench, plan.mode(options.switched), plan.clock.oversampling > 1);
  if (plan.terminal) add_typist(bench, *plan.terminal);
  add_rf_players(bench, plan, options.rf);
  bench.instance(plan.core_name(), "core", {}, connections);
}

void add_traced_volts(Module& bench, const Plan& plan) {
  int bit = 0;
  for (const Wire& wire : plan.output.wires) {
    bench.statement(
        fmt::format("  real {0}_volts;\n  always @* {0}_volts = $signed(volts_i[{1}+:16]) / {2}.0;",
                    wire.name, bit, bench_steps_per_volt(plan)));
    bit += 16;
  }
}

std::string pin_word(const Plan& plan, const std::vector<Port>& ports) {
  std::string pins;
  std::size_t count = 0;
  for (const Wire& wire : plan.output.wires) {
    pins.insert(0, ", " + wire.port);
    count += wire.network.branches.size();
  }
  if (plan.rf && plan.rf->frequencies.ddr) {
    pins.insert(0, ", dac_late_o");
    count *= 2;
  }
  const std::string probe = plan.converter ? converter_probe(plan.design, ports) + ", " : "";
  if (plan.converter) count += ConverterProbe::bits;
  return fmt::format("{{{}{}'d0{}}}", probe, 64 - count, pins);
}

}  // namespace

bool rests_high(const Plan& plan, const std::string& signal) {
  return plan.design.board && plan.design.board->pins.at(signal).rests_high();
}

void add_harness_ports(Module& bench) {
  bench.port({Direction::input, "clk_i"});
  bench.port({Direction::input, "rst_i"});
  bench.port({Direction::input, "volts_i", 64});
  bench.port({Direction::output, "pins_o", 64});
}

void add_harness_module(Module& bench, const std::string& name, const Bindings& parameters,
                        const Bindings& connections, const std::string& label) {
  bench.library().add(name, std::string(embedded_files().at("sim/harness/" + name + ".v")));
  bench.instance(name, label.empty() ? name.substr(6) : label, parameters, connections);
}

Files emit_bench(const Plan& plan, const Generated& generated, const BenchOptions& options) {
  Library library("bench_", plan.design.command);
  Module bench(library, bench_name, "The core, with the ports that the harness expects.");
  add_harness_ports(bench);
  add_driven_core(bench, plan, generated.core_ports, options);
  add_traced_volts(bench, plan);
  bench.assign("pins_o", pin_word(plan, generated.core_ports));

  Files files = library.files();
  files[bench_name + ".v"] = bench.text();
  return files;
}

}  // namespace colorburst
