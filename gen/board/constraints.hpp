// Reads the pins out of a .pcf or .lpf file.
#pragma once

#include <map>
#include <string>

#include "gen/board/board.hpp"

namespace colorburst {

// Lines that do not place a pin or set its buffer are skipped, so a maker's file works unchanged.
[[nodiscard]] std::map<std::string, BoardPin> parse_constraints(const std::string& text,
                                                                const std::string& file_name,
                                                                Family family);

}  // namespace colorburst
