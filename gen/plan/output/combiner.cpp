#include "gen/plan/output/combiner.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "gen/plan/raster.hpp"

namespace colorburst {
namespace {

// The standard's sync edge, 10 % to 90 %. It also takes the corners off the square chroma.
constexpr double edge_seconds = 140e-9;

Network solve_resistors(const Design& design, double gain, double inside) {
  Network network = combiner_filter();
  const auto add = [&](const char* role, double millivolts) {
    const double ohms = network.ohms_for(millivolts / 1000);
    if (ohms <= inside) {
      design.settings.refuse("output.connector",
                             fmt::format("{:.0f} ohms in each pin is too much to drive 75 ohms. "
                                         "Use a connector with under {:.0f}.",
                                         inside, ohms));
    }
    network.branches.push_back({role, 0, inside});
    network.branches.back().fit(ohms, e96_reach, design.output.series, rated_amps(design));
    return millivolts * ohms * network.branches.back().siemens();
  };

  const Levels levels = target_levels(design);
  add("sync", -levels.sync);
  // Each luma pin makes up for the rounding of those before it.
  double remaining = levels.white - levels.black;
  for (const int pins_left : {3, 2, 1})
    remaining -= add(pins_left == 3 ? "dim" : "white", remaining / pins_left);
  for (int pin = 0; pin < 2; ++pin) add("chroma", levels.burst / 2 / gain);
  if (levels.black > 0) add("set-up", levels.black);
  network.match(design.output.series);
  return network;
}

}  // namespace

Network combiner_filter() {
  Network network;
  network.shunt_ohms = cable_ohms;
  network.filter = {preferred_value(edge_seconds / std::log(9.0) / (cable_ohms / 2), Series::e24)};
  return network;
}

OutputStage plan_combiner(const Design& design, const std::vector<double>& gains) {
  // Two standards share the resistors. Only tvt's levels and its 10 % on the burst allow that.
  const double gain = (gains.front() + gains.back()) / 2;
  if (design.standard_switch &&
      (design.profile == Profile::broadcast || std::abs(gains.front() / gain - 1) > 0.095)) {
    design.settings.refuse(
        "switch.standard",
        R"(one set of resistors cannot give both standards their levels. Use encoder.kind = "quadrature", or profile = "tvt" and a clock of 54 MHz or more.)");
  }
  int pins = 0;
  for (const std::optional<Connector>& connector : connectors_for(design)) {
    const Network network = solve_resistors(design, gain, inside_ohms(design, connector));
    pins = network.pins();
    if (connector && std::cmp_less(connector->signals.size(), pins)) continue;
    return {{}, {{"composite", "dac_o", network}}, connector};
  }
  design.settings.refuse(
      design.settings.has("output.pins") ? "output.pins" : "output.connector",
      fmt::format("the combiner needs {} pins, which is more than it has.", pins));
}

}  // namespace colorburst
