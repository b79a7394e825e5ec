#include "gen/board/pin_connector.hpp"

#include <fmt/core.h>

namespace colorburst {

Connector connector_of_pin(const std::string& signal, const Board& board) {
  const std::string& site = board.pins.at(signal).site;
  Connector pin{"", "", {signal}, {signal}, "any ground pin", 0, {}};
  std::size_t smallest = board.pins.size() + 1;
  for (const Connector& connector : board.connectors) {
    for (std::size_t i = 0; i < connector.signals.size(); ++i) {
      if (board.pins.at(connector.signals[i]).site != site) continue;
      if (connector.signals.size() >= smallest) continue;
      smallest = connector.signals.size();
      pin.positions = {fmt::format("{}: {}", connector.name, connector.positions[i])};
      pin.series_ohms = connector.series_ohms;
      pin.dac_ohms = connector.dac_ohms;
    }
  }
  return pin;
}

}  // namespace colorburst
