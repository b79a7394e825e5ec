#include "gen/plan/combiner.hpp"

#include <fmt/core.h>

#include <cmath>

#include "gen/plan/raster.hpp"

namespace colorburst {
namespace {

// The standard's sync edge, 10 % to 90 %. It also takes the corners off the square chroma.
constexpr double edge_seconds = 140e-9;

}  // namespace

Network plan_combiner(const Design& design, double chroma_gain) {
  const double inside = design.board && design.output.connector
                            ? design.board->pin_ohms + design.output.connector->series_ohms
                            : 25;

  Network network;
  network.shunt_ohms = load_ohms;
  network.farads = preferred_value(edge_seconds / std::log(9.0) / (load_ohms / 2), Series::e24);
  const double filter_gain = std::abs(network.response(design.standard.subcarrier.value()));

  // With a matched source, a pin of conductance G adds supply * G * 37.5 ohms at the load.
  const auto add = [&](const char* role, double millivolts) {
    const double ohms = supply_volts * (load_ohms / 2) / (millivolts / 1000);
    if (ohms <= inside) {
      design.settings.refuse("output.connector",
                             fmt::format("{:.0f} ohms in each pin is too much to drive 75 ohms. "
                                         "Use a connector with under {:.0f}.",
                                         inside, ohms));
    }
    network.branches.push_back({role, preferred_value(ohms - inside, Series::e96), inside});
  };
  const auto added = [&] {
    return 1000 * supply_volts * (load_ohms / 2) * network.branches.back().siemens();
  };

  const Levels levels = target_levels(design);
  add("sync", -levels.sync);
  // Each luma pin makes up for the rounding of those before it.
  double remaining = levels.white - levels.black;
  for (const int pins_left : {3, 2, 1}) {
    add(pins_left == 3 ? "dim" : "white", remaining / pins_left);
    remaining -= added();
  }
  for (int pin = 0; pin < 2; ++pin) add("chroma", levels.burst / 2 / chroma_gain / filter_gain);
  if (levels.black > 0) add("set-up", levels.black);

  network.shunt_ohms = 0;
  network.shunt_ohms = preferred_value(1 / (1 / load_ohms - network.source_siemens()), Series::e96);
  return network;
}

}  // namespace colorburst
