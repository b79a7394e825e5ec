#include "gen/plan/plan.hpp"

#include <fmt/core.h>

#include <map>

namespace colorburst {
namespace {

void place_pins(Plan& plan, const Connector& connector) {
  std::size_t next = 0;
  for (Wire& wire : plan.wires) {
    for (std::size_t i = 0; i < wire.network.branches.size(); ++i) wire.places.push_back(next++);
  }
  if (next > connector.signals.size()) {
    plan.design.settings.refuse(
        "output.connector", fmt::format("the output needs {} pins and {} has {}. Use a larger one.",
                                        next, connector.name, connector.signals.size()));
  }
}

void check_user_pins(const Plan& plan, const Board& board, const Connector& connector,
                     const UserModule& module) {
  std::map<std::string, std::string> users{{board.oscillator_signal, "the oscillator"}};
  for (const std::string& signal : board.held_high) users[signal] = "the board itself";
  for (const Wire& wire : plan.wires) {
    for (const std::size_t place : wire.places) users[connector.signals[place]] = "the video";
  }
  for (const UserPort& port : module.pins) {
    for (const std::string& signal : port.signals) {
      const auto [user, fresh] = users.emplace(signal, port.name);
      if (fresh) continue;
      plan.design.settings.refuse(
          "source.pins." + port.name,
          fmt::format("{} is taken by {}. Choose another pin.", signal, user->second));
    }
  }
}

}  // namespace

Plan make_plan(const Design& design) {
  const ClockPlan clock = plan_clock(design);
  const Raster raster = plan_raster(design, clock.frequency);
  Plan plan{design,
            clock,
            raster,
            plan_pixel_grid(design, raster),
            plan_colorizer(design, clock.frequency, raster),
            {}};
  plan.wires.push_back({"composite", "dac_o", plan.colorizer.network, {}});
  if (design.board && design.output.connector) {
    place_pins(plan, *design.output.connector);
    if (design.source.module) {
      check_user_pins(plan, *design.board, *design.output.connector, *design.source.module);
    }
  }
  return plan;
}

}  // namespace colorburst
