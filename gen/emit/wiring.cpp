#include "gen/emit/wiring.hpp"

#include <fmt/core.h>

namespace colorburst {

std::string emit_wiring(const Plan& plan) {
  const auto& connector = plan.design.output.connector;
  std::string text = fmt::format("# Wiring for {}\n\nMade with `{}`. Not tested on hardware.\n",
                                 plan.top_name(), plan.design.command);
  for (const Wire& wire : plan.wires) {
    const Network& network = wire.network;
    text += fmt::format(
        "\n## {}\n\nJoin each pin through its 1 % resistor to the centre of the socket.\n\n"
        "| Port | Carries | {} | Resistor | Adds into 75 Ω |\n|---|---|---|---|---|\n",
        wire.name, connector ? connector->title : "Pin");
    for (std::size_t bit = 0; bit < network.branches.size(); ++bit) {
      text += fmt::format("| `{}[{}]` | {} | {} | {:.4g} Ω | {:.0f} mV |\n", wire.port, bit,
                          network.branches[bit].role,
                          connector ? connector->positions[wire.places[bit]] : "any, 3.3 V",
                          network.branches[bit].resistor_ohms, 1000 * network.volts(bit));
    }
    text += fmt::format(
        "\nFrom the centre to ground{} fit {:.4g} Ω and {:.0f} pF. The source impedance is then "
        "{:.1f} Ω, counting {:.0f} Ω inside each pin and the board.\n",
        connector ? " (" + connector->ground + ")" : "", network.shunt_ohms, network.farads * 1e12,
        1 / network.source_siemens(), network.branches.front().inside_ohms);
  }
  return text;
}

}  // namespace colorburst
