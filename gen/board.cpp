#include "gen/board.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "common/text.hpp"
#include "gen/constraints.hpp"
#include "gen/embedded.hpp"
#include "gen/settings.hpp"

namespace colorburst {
namespace {

const std::vector<std::string> board_keys{"title",
                                          "constraints",
                                          "connector",
                                          "hold_high",
                                          "device.family",
                                          "device.part",
                                          "device.package",
                                          "device.speed",
                                          "device.pin_ohms",
                                          "oscillator.frequency",
                                          "oscillator.signal",
                                          "oscillator.pll_pad",
                                          "connectors.*.title",
                                          "connectors.*.signals",
                                          "connectors.*.positions",
                                          "connectors.*.ground",
                                          "connectors.*.series_ohms",
                                          "connectors.*.dac_ohms"};

Device read_device(const Settings& file) {
  Device device;
  device.family =
      file.required("device.family", file.choice<Family>("device.family", {"ice40", "ecp5"}));
  const std::vector<std::string> parts =
      device.family == Family::ice40
          ? std::vector<std::string>{"up3k", "up5k", "hx1k", "hx4k", "hx8k", "lp1k", "lp4k", "lp8k"}
          : std::vector<std::string>{"12k", "25k", "45k", "85k"};
  device.part = parts[file.required("device.part", file.index("device.part", parts))];
  device.package = file.required("device.package", file.text("device.package"));
  device.speed = file.integer("device.speed", 6, 8).value_or(6);
  return device;
}

std::vector<std::string> read_signals(const Settings& file, const std::string& key,
                                      const Board& board) {
  std::vector<std::string> signals = file.texts(key);
  for (std::string& signal : signals) signal = board_signal(file, key, signal, board);
  return signals;
}

std::vector<Connector> read_connectors(const Settings& file, const Board& board) {
  const std::vector<std::string> names = file.names_in("connectors");
  if (names.empty()) file.refuse("connectors", "a board needs a [connectors.NAME] table.");
  std::vector<Connector> connectors;
  for (const std::string& name : names) {
    const std::string key = "connectors." + name + ".";
    Connector connector{name,
                        file.text(key + "title").value_or(name),
                        read_signals(file, key + "signals", board),
                        file.texts(key + "positions"),
                        file.text(key + "ground").value_or("any ground pin"),
                        file.number(key + "series_ohms", 0, 1000).value_or(0),
                        file.numbers(key + "dac_ohms")};
    if (connector.positions.empty()) connector.positions = connector.signals;
    if (connector.positions.size() != connector.signals.size()) {
      file.refuse(key + "positions",
                  fmt::format("give one for each of the {} signals.", connector.signals.size()));
    }
    const std::vector<double>& ohms = connector.dac_ohms;
    if (!ohms.empty() && (ohms.size() < 3 || ohms.size() > 6 ||
                          !std::is_sorted(ohms.rbegin(), ohms.rend()) || ohms.back() <= 0)) {
      file.refuse(key + "dac_ohms", "give 3 to 6 resistors, the lowest bit's (the largest) first.");
    }
    connectors.push_back(connector);
  }
  std::swap(connectors.front(), connectors[file.index("connector", names).value_or(0)]);
  return connectors;
}

Board read_board(const std::string& name, const Settings& file,
                 const std::function<std::string(const std::string&)>& read_constraints) {
  file.reject_unknown(board_keys);
  Board board;
  board.name = name;
  board.title = file.text("title").value_or(name);
  board.device = read_device(file);
  board.pin_ohms = file.number("device.pin_ohms", 0, 200)
                       .value_or(board.device.family == Family::ice40 ? 50 : 10);
  const std::string constraints = file.required("constraints", file.text("constraints"));
  board.pins = parse_constraints(read_constraints(constraints), constraints, board.device.family);
  board.oscillator = file.required("oscillator.frequency", file.frequency("oscillator.frequency"));
  board.oscillator_signal =
      board_signal(file, "oscillator.signal",
                   file.required("oscillator.signal", file.text("oscillator.signal")), board);
  board.pll_takes_pad = file.flag("oscillator.pll_pad").value_or(false);
  board.held_high = read_signals(file, "hold_high", board);
  board.connectors = read_connectors(file, board);
  return board;
}

}  // namespace

std::string board_signal(const Settings& file, const std::string& key, const std::string& name,
                         const Board& board) {
  if (board.pins.contains(name)) return name;
  std::vector<std::string> known;
  known.reserve(board.pins.size());
  for (const auto& pin : board.pins) known.push_back(pin.first);
  std::string closest = nearest(name, known);
  if (fold(closest) != fold(name)) {
    file.refuse(
        key, fmt::format(R"({} has no pin "{}". Did you mean "{}"?)", board.title, name, closest));
  }
  return closest;
}

std::vector<std::string> built_in_boards() {
  std::vector<std::string> names;
  for (const auto& file : embedded_files()) {
    if (file.first.starts_with("boards/")) names.push_back(fs::path(file.first).stem());
  }
  return names;
}

Board load_built_in_board(const std::string& name) {
  const std::string path = "boards/" + name + ".toml";
  return read_board(name, Settings(embedded_files().at(path), path), [](const std::string& file) {
    return std::string(embedded_files().at(("boards" / fs::path(file)).lexically_normal()));
  });
}

Board load_board_file(const fs::path& path) {
  return read_board(path.stem(), Settings(read_text(path), path),
                    [&](const std::string& file) { return read_text(path.parent_path() / file); });
}

}  // namespace colorburst
