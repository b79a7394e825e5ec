#include "gen/plan/source/adc_pins.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gen/plan/pins.hpp"

namespace colorburst {
namespace {

std::vector<CorePort> adc_ports(const Design& design, int adc_bits) {
  if (!design.source.is_chip()) return {{"adc_i", adc_bits}, {"adc_clk_o"}};
  return {{"led_o", 1, "led"},     {"adc_y_i", adc_bits}, {"adc_r_y_i", adc_bits},
          {"adc_b_y_i", adc_bits}, {"gromclk_i"},         {"adc_clk_o"}};
}

// The width that the design gives, outright or by naming a bus's pins.
std::optional<int> given_adc_bits(const Design& design) {
  if (design.settings.has("source.adc_bits")) return design.source.adc_bits;
  for (const CorePort& port : adc_ports(design, Source::most_adc_bits)) {
    const UserPort* named = design.source.port(port.name);
    if (named != nullptr && port.bits > 1)
      return std::clamp(static_cast<int>(named->signals.size()), Source::fewest_adc_bits,
                        Source::most_adc_bits);
  }
  return std::nullopt;
}

[[noreturn]] void refuse_adc_bits(const Design& design, const OutputStage& output, int bits) {
  const auto needed = [&](int adc_bits) {
    int pins = 0;
    for (const CorePort& port : adc_ports(design, adc_bits)) {
      if (port.fitting.empty() && design.source.port(port.name) == nullptr) pins += port.bits;
    }
    return pins;
  };
  const int spare = spare_pins(design, output);
  int fits = bits - 1;
  while (fits >= Source::fewest_adc_bits && needed(fits) > spare) --fits;
  design.settings.refuse(
      design.settings.has("source.adc_bits") ? "source.adc_bits" : "board",
      fmt::format("{} of {} bits and {} need {} free pins, and the video's {} leave "
                  "{}. Use fewer pins for the video, or {}.",
                  design.source.is_chip() ? "ADCs" : "an ADC", bits,
                  design.source.is_chip() ? "the two clocks" : "its clock", needed(bits),
                  pin_count(output.wires), spare,
                  fits >= Source::fewest_adc_bits ? fmt::format("adc_bits = {}", fits)
                                                  : R"(a board with more, such as "hx8k")"));
}

}  // namespace

void assign_adc_pins(Design& design, const OutputStage& output) {
  const std::optional<int> given = given_adc_bits(design);
  const int fewest = given.value_or(Source::fewest_adc_bits);
  for (int bits = given.value_or(Source::most_adc_bits); bits >= fewest; --bits) {
    if (const auto pins = assign_pins(design, output, adc_ports(design, bits))) {
      design.source.adc_bits = bits;
      // The RF modulator's pins stay.
      for (const UserPort& pin : *pins) {
        if (design.source.port(pin.name) == nullptr) design.source.pins.push_back(pin);
      }
      return;
    }
  }
  refuse_adc_bits(design, output, fewest);
}

}  // namespace colorburst
