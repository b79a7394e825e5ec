#include "gen/plan/pins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "common/text.hpp"

namespace colorburst {
namespace {

using Signals = std::vector<std::string>;

enum class Use { input, output, video };

const Board& board_of(const Design& design) {
  if (!design.board) design.settings.refuse("board", "pins need a board.");
  return *design.board;
}

// Who has each pin. Pins go by their sites, as one may have several names.
class PinLedger {
 public:
  PinLedger(const Design& design, const OutputStage& output)
      : file_(design.settings), board_(board_of(design)) {
    users_[site(board_.oscillator_signal)] = "the oscillator";
    for (const auto& pin : board_.held_high) take(pin, Use::output, "board", "the board itself");
    for (const auto& pin : board_.pulled_up) take(pin, Use::input, "board", "the board itself");
    for (int pin = 0; output.connector && pin < pin_count(output.wires); ++pin) {
      take(output.connector->signals.at(static_cast<std::size_t>(pin)), Use::video,
           file_.has("output.pins") ? "output.pins" : "output.connector", "the video");
    }
    if (const auto& choice = design.standard_switch)
      take(choice->signal, Use::input, "switch.pin", "the switch");
    for (const UserPort& port : design.source.pins) take(port);
  }

  void take(const UserPort& port) {
    for (const std::string& signal : port.signals)
      take(signal, port.output ? Use::output : Use::input, "source.pins." + port.name, port.name);
  }

  [[nodiscard]] bool is_free(const std::string& signal) const {
    return board_.pins.contains(signal) && !users_.contains(site(signal));
  }

  // Why a pin cannot swing between 0 and 3.3 V, or nothing if it can.
  [[nodiscard]] std::string weakness(const std::string& signal) const {
    const BoardPin& pin = board_.pins.at(signal);
    const bool led_driver = board_.device.package == "sg48" &&
                            board_.device.part.starts_with("up") &&
                            (pin.site == "39" || pin.site == "40" || pin.site == "41");
    if (led_driver || among(board_.open_drain, signal)) return "is open-drain";
    const std::string options = lower(pin.options);
    if (options.find("io_type=") != std::string::npos && options.find("33") == std::string::npos)
      return "is not a 3.3 V pin";
    return "";
  }

  // The free pins of the first connector that has `wanted` of them, or else those of all.
  [[nodiscard]] Signals spare(std::size_t wanted) const {
    Signals all;
    for (const Connector& connector : board_.connectors) {
      if (!connector.dac_ohms.empty()) continue;
      Signals here;
      for (const std::string& signal : connector.signals) {
        if (!is_free(signal) || !weakness(signal).empty() || among(board_.output_only, signal))
          continue;
        if (!among(here, signal)) here.push_back(signal);
        if (!among(all, signal)) all.push_back(signal);
      }
      if (here.size() >= wanted) return here;
    }
    return all;
  }

 private:
  [[nodiscard]] const std::string& site(const std::string& signal) const {
    return board_.pins.at(signal).site;
  }

  [[nodiscard]] bool among(const Signals& signals, const std::string& signal) const {
    return std::any_of(signals.begin(), signals.end(),
                       [&](const auto& other) { return site(other) == site(signal); });
  }

  [[nodiscard]] std::string fault(const std::string& signal, Use use) const {
    if (!is_free(signal)) return "is taken by " + users_.at(site(signal));
    if (use == Use::input && among(board_.output_only, signal))
      return "cannot be an input beside the PLL";
    if (use == Use::video && !weakness(signal).empty())
      return weakness(signal) + ", so it cannot drive a DAC";
    return "";
  }

  void take(const std::string& signal, Use use, const std::string& key, const std::string& user) {
    const std::string why = fault(signal, use);
    if (!why.empty()) file_.refuse(key, fmt::format("{} {}. Choose another.", signal, why));
    users_[site(signal)] = user;
  }

  const Settings& file_;
  const Board& board_;
  std::map<std::string, std::string> users_;
};

const UserPort* named_port(const Design& design, const std::string& name) {
  const auto found = std::ranges::find(design.source.pins, name, &UserPort::name);
  return found == design.source.pins.end() ? nullptr : &*found;
}

void check_named(const Settings& file, const PinLedger& ledger, const CorePort& port,
                 const UserPort& named) {
  const std::string key = "source.pins." + port.name;
  if (std::ssize(named.signals) != port.bits) {
    file.refuse(key, port.bits == 1 ? "name one pin."
                                    : fmt::format("name {} pins, the lowest bit's first, not {}.",
                                                  port.bits, named.signals.size()));
  }
  if (!named.output || !port.fitting.empty()) return;
  for (const std::string& signal : named.signals) {
    const std::string why = ledger.weakness(signal);
    if (!why.empty()) file.refuse(key, fmt::format("{} {}. Choose another.", signal, why));
  }
}

constexpr int fewest_adc_bits = 8;
constexpr int most_adc_bits = 10;

std::vector<CorePort> adc_ports(const Design& design, int adc_bits) {
  if (!design.source.is_chip()) return {{"adc_i", adc_bits}, {"adc_clk_o"}};
  return {{"led_o", 1, "led"},     {"adc_y_i", adc_bits}, {"adc_r_y_i", adc_bits},
          {"adc_b_y_i", adc_bits}, {"gromclk_i"},         {"adc_clk_o"}};
}

// The width that the design gives, outright or by naming a bus's pins.
std::optional<int> given_adc_bits(const Design& design) {
  if (design.settings.has("source.adc_bits")) return design.source.adc_bits;
  for (const CorePort& port : adc_ports(design, most_adc_bits)) {
    const UserPort* named = named_port(design, port.name);
    if (named != nullptr && port.bits > 1)
      return std::clamp(static_cast<int>(named->signals.size()), fewest_adc_bits, most_adc_bits);
  }
  return std::nullopt;
}

[[noreturn]] void refuse_adc_bits(const Design& design, const OutputStage& output, int bits) {
  const auto needed = [&](int adc_bits) {
    int pins = 0;
    for (const CorePort& port : adc_ports(design, adc_bits)) {
      if (port.fitting.empty() && named_port(design, port.name) == nullptr) pins += port.bits;
    }
    return pins;
  };
  const auto spare = std::ssize(PinLedger(design, output).spare(board_of(design).pins.size() + 1));
  int fits = bits - 1;
  while (fits >= fewest_adc_bits && needed(fits) > spare) --fits;
  design.settings.refuse(
      design.settings.has("source.adc_bits") ? "source.adc_bits" : "board",
      fmt::format("{} of {} bits and {} need {} free pins, and the video's {} leave "
                  "{}. Use fewer pins for the video, or {}.",
                  design.source.is_chip() ? "ADCs" : "an ADC", bits,
                  design.source.is_chip() ? "the two clocks" : "its clock", needed(bits),
                  pin_count(output.wires), spare,
                  fits >= fewest_adc_bits ? fmt::format("adc_bits = {}", fits)
                                          : R"(a board with more, such as "hx8k")"));
}

}  // namespace

std::optional<std::vector<UserPort>> assign_pins(const Design& design, const OutputStage& output,
                                                 const std::vector<CorePort>& ports) {
  PinLedger ledger(design, output);
  std::vector<UserPort> pins;
  for (const CorePort& port : ports) {
    if (const UserPort* named = named_port(design, port.name)) {
      check_named(design.settings, ledger, port, *named);
      pins.push_back(*named);
      continue;
    }
    if (!port.fitting.empty() && !ledger.is_free(port.fitting)) continue;
    const auto bits = static_cast<std::size_t>(port.bits);
    Signals signals = port.fitting.empty() ? ledger.spare(bits) : Signals{port.fitting};
    if (signals.size() < bits) return std::nullopt;
    signals.resize(bits);
    pins.push_back({port.name, port.name.ends_with("_o"), signals});
    ledger.take(pins.back());
  }
  return pins;
}

void assign_adc_pins(Design& design, const OutputStage& output) {
  const std::optional<int> given = given_adc_bits(design);
  const int fewest = given.value_or(fewest_adc_bits);
  for (int bits = given.value_or(most_adc_bits); bits >= fewest; --bits) {
    if (const auto pins = assign_pins(design, output, adc_ports(design, bits))) {
      design.source.adc_bits = bits;
      // The RF modulator's pins stay.
      for (const UserPort& pin : *pins) {
        if (named_port(design, pin.name) == nullptr) design.source.pins.push_back(pin);
      }
      return;
    }
  }
  refuse_adc_bits(design, output, fewest);
}

void check_pins(const Design& design, const OutputStage& output) {
  const PinLedger ledger(design, output);
}

}  // namespace colorburst
