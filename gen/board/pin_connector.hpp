// Where a single pin is on a board.
#pragma once

#include "gen/board/board.hpp"

namespace colorburst {

// One pin as a connector, with what is known of it from the smallest connector that it is on.
[[nodiscard]] Connector connector_of_pin(const std::string& signal, const Board& board);

}  // namespace colorburst
