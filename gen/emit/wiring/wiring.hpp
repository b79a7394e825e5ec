// What to solder, and where: the sheet, its schematic and its SPICE netlist.
#pragma once

#include <string>
#include <vector>

#include "gen/emit/wiring/circuit.hpp"

namespace colorburst {

[[nodiscard]] std::string emit_wiring_sheet(const Plan& plan, const std::vector<Circuit>& circuits);
[[nodiscard]] std::string emit_schematic(const Plan& plan, const std::vector<Circuit>& circuits);
[[nodiscard]] std::string emit_spice(const Plan& plan, const std::vector<Circuit>& circuits);

}  // namespace colorburst
