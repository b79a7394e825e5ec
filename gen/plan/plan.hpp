// Every number that the gateware and the wiring need, solved from a design by pure functions.
#pragma once

#include <string>
#include <vector>

#include "gen/design.hpp"
#include "gen/plan/clock.hpp"
#include "gen/plan/colorizer.hpp"
#include "gen/plan/network.hpp"
#include "gen/plan/raster.hpp"

namespace colorburst {

// One wire to the television.
struct Wire {
  std::string name;
  std::string port;  // bit n of it drives branch n
  Network network;
  std::vector<std::size_t> places;  // of each pin on the connector; empty without a board
};

struct Plan {
  Design design;
  ClockPlan clock;
  Raster raster;
  PixelGrid grid;
  Colorizer colorizer;
  std::vector<Wire> wires;

  // Clocks from the end of reset to the first sync edge at the pins.
  [[nodiscard]] static int sync_delay() { return 1 + Colorizer::sync_latency; }
  [[nodiscard]] std::string core_name() const { return design.name + "_core"; }
  [[nodiscard]] std::string top_name() const {
    return design.board ? design.name + "_top" : core_name();
  }
};

// Throws BadInput for a design that cannot meet its standard.
[[nodiscard]] Plan make_plan(const Design& design);

}  // namespace colorburst
