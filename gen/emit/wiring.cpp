#include "gen/emit/wiring.hpp"

#include <fmt/core.h>

#include "common/text.hpp"

namespace colorburst {

namespace {

std::string filter_text(const Network& network) {
  std::vector<std::string> parts;
  if (network.shunt_ohms > 0)
    parts.push_back(fmt::format("{:.5g} Ω to ground", network.shunt_ohms));
  for (std::size_t n = 0; n < network.filter.size(); ++n) {
    parts.push_back(n % 2 == 0 ? fmt::format("{:.0f} pF to ground", network.filter[n] * 1e12)
                               : fmt::format("{:.3g} µH in series", network.filter[n] * 1e6));
  }
  if (network.buffered()) {
    parts.push_back(
        fmt::format("{:.0f} Ω to ground, a video buffer with a gain of two, 75 Ω in series",
                    network.load_ohms));
  }
  parts.emplace_back("the socket");
  return join(parts, ", ");
}

}  // namespace

std::string emit_wiring(const Plan& plan) {
  const auto& connector = plan.output.connector;
  std::string text = fmt::format("# Wiring for {}\n\nMade with `{}`. Not tested on hardware.\n",
                                 plan.top_name(), plan.design.command);
  std::size_t place = 0;
  for (const Wire& wire : plan.output.wires) {
    const Network& network = wire.network;
    text += fmt::format(
        "\n## {}\n\n| Carries | {} | Resistor | Adds into 75 Ω | Current "
        "|\n|---|---|---|---|---|\n",
        wire.name, connector ? connector->title : "Pin");
    for (std::size_t bit = 0; bit < network.branches.size(); ++bit) {
      const Branch& branch = network.branches[bit];
      for (int pin = 0; pin < branch.pins; ++pin, ++place) {
        text += fmt::format(
            "| {} | {} | {:.5g}{} Ω | {:.1f} mV | {:.1f} mA |\n", branch.role,
            connector ? connector->positions[place] : fmt::format("`{}[{}]`", wire.port, bit),
            branch.resistor_ohms,
            branch.trim_ohms > 0 ? fmt::format(" + {:.4g}", branch.trim_ohms) : "",
            1000 * network.volts(bit) / branch.pins, 1000 * network.amps(bit));
      }
    }
    text +=
        fmt::format("\nThe resistors join at one point. From there: {}.\n", filter_text(network));
  }
  return text;
}

}  // namespace colorburst
