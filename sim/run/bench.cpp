#include "sim/run/bench.hpp"

#include <fmt/core.h>

#include "common/text.hpp"

namespace colorburst {
namespace {

// A button rests at the level that its pull resistor gives it.
bool rests_high(const Plan& plan, const std::string& signal) {
  if (!plan.design.board) return false;
  const std::string options = lower(plan.design.board->pins.at(signal).options);
  return options.find("pullup yes") != std::string::npos ||
         options.find("pullmode=up") != std::string::npos;
}

std::string stimulus(const Plan& plan, const Port& port) {
  const auto& module = plan.design.source.module;
  // A bare core's pixel ports are answered with stripes.
  if (!module) {
    if (port.name == "hue_i") return "x_o[7:5]";
    if (port.name == "luma_i" && port.bits == 2) return "y_o[7:6] + 2'd1";
    const int bit = port.name == "green_i"                         ? 7
                    : port.name == "red_i" || port.name == "r_y_i" ? 6
                                                                   : 5;
    return fmt::format("x_o[{}] ? {}'d0 : y_o[{}-:{}]", bit, port.bits, std::max(7, port.bits),
                       port.bits);
  }
  std::string bits;
  for (const UserPort& pin : module->pins) {
    if (pin.name != port.name) continue;
    for (const std::string& signal : pin.signals)
      bits.insert(0, rests_high(plan, signal) ? "1" : "0");
  }
  return fmt::format("{}'b{}", port.bits, bits);
}

}  // namespace

Files emit_bench(const Plan& plan, const Generated& generated, const BenchOptions& options) {
  Library library("bench_", plan.design.command);
  Module bench(library, bench_name, "The core, with the ports that the harness expects.");
  bench.port({Direction::input, "clk_i"});
  bench.port({Direction::input, "rst_i"});
  bench.port({Direction::input, "volts_i", 64});
  bench.port({Direction::output, "pins_o", 64});

  Bindings connections;
  for (const Port& port : generated.core_ports) {
    connections.emplace_back(port.name, port.name);
    if (port.name == "clk_i" || port.name == "rst_i") continue;
    bench.wire(port.name, port.bits);
    if (port.direction == Direction::output) continue;
    bench.assign(port.name, port.name == "standard_i" ? fmt::format("1'b{:d}", options.switched)
                                                      : stimulus(plan, port));
  }
  bench.instance(plan.core_name(), "core", {}, connections);

  std::string pins;
  std::size_t count = 0;
  int volts_bit = 0;
  for (const Wire& wire : plan.output.wires) {
    bench.statement(
        fmt::format("  real {0}_volts;\n  always @* {0}_volts = $signed(volts_i[{1}+:16]) / {2}.0;",
                    wire.name, volts_bit, bench_steps_per_volt));
    volts_bit += 16;
    pins.insert(0, ", " + wire.port);
    count += wire.network.branches.size();
  }
  bench.assign("pins_o", fmt::format("{{{}'d0{}}}", 64 - count, pins));

  Files files = library.files();
  files[bench_name + ".v"] = bench.text();
  return files;
}

}  // namespace colorburst
