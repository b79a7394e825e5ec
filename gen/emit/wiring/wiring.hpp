// What to solder, and where: the sheet, its schematic and its SPICE netlist.
#pragma once

#include <string>
#include <vector>

#include "gen/emit/wiring/circuit.hpp"

namespace colorburst {

[[nodiscard]] std::string emit_wiring_sheet(const Plan& plan, const std::vector<Circuit>& circuits);
[[nodiscard]] std::string emit_schematic(const Plan& plan, const std::vector<Circuit>& circuits);
[[nodiscard]] std::string emit_spice(const Plan& plan, const std::vector<Circuit>& circuits);

// Parts in series from one node to another. A node between two is named after the first.
[[nodiscard]] std::string spice_series(const std::vector<Part>& parts, std::string from,
                                       const std::string& to);

}  // namespace colorburst
