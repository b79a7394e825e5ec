// Joins a converter to the SystemC model of its chip, and tells that model what to show.
#pragma once

#include <optional>
#include <string>

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"
#include "sim/harness/systemc/setup.hpp"

namespace colorburst {

// Gives the bench the ports that sim/harness/systemc/top.cpp binds. Returns how the core's port
// connects to them, or nothing if it is not one of the chip's.
[[nodiscard]] std::optional<std::string> add_chip_port(Module& bench, const Port& port);

// `input` in the nearest of the chip's colours, or else a chart of all fifteen.
[[nodiscard]] ChipPicture chip_picture(const std::optional<fs::path>& input);

[[nodiscard]] ChipSetup chip_setup(const Plan& plan, const ChipConditions& conditions,
                                   const ChipPicture& picture);

// For Model::feed.
[[nodiscard]] std::string chip_stimulus(const ChipSetup& setup);

}  // namespace colorburst
