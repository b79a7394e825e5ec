// Single pins of a board, as connectors.
#pragma once

#include "gen/board/board.hpp"

namespace colorburst {

// One pin as a connector, with what is known of it from the smallest connector that it is on.
[[nodiscard]] Connector connector_of_pin(const std::string& signal, const Board& board);

// The single pins that `key` lists, as a connector of their own.
[[nodiscard]] Connector connector_of_pins(const Settings& file, const std::string& key,
                                          const Board& board);

}  // namespace colorburst
