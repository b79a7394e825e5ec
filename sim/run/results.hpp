// The files that `sim` leaves in the output folder, beside whatever the user keeps there.
#pragma once

#include <string_view>

#include "sim/run/options.hpp"

namespace colorburst {

// Ends simulation.log when the screen.txt beside it is a result.
inline constexpr std::string_view screen_note = "The terminal's text is in screen.txt.\n";

// Throws BadInput if a result would replace an input that no earlier simulation wrote.
void protect_inputs(const Plan& plan, const SimulationOptions& options);

// The results of an earlier run, which must not be left beside another design's files.
[[nodiscard]] std::vector<std::string> earlier_simulation(const fs::path& folder);

}  // namespace colorburst
