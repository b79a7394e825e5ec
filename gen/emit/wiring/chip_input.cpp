#include "gen/emit/wiring/chip_input.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "gen/board/pin_connector.hpp"
#include "gen/emit/wiring/video_input.hpp"

namespace colorburst {
namespace {

constexpr double chip_load_ohms = 470;

std::vector<Place> places_of(const Design& design, const std::string& port, int bits) {
  std::vector<Place> places;
  const auto pins = std::ranges::find(design.source.pins, port, &UserPort::name);
  if (design.board && pins != design.source.pins.end()) {
    for (const std::string& signal : pins->signals) {
      places.push_back({connector_of_pin(signal, *design.board).positions.front(),
                        design.board->pins.at(signal).site});
    }
    return places;
  }
  for (int bit = 0; bit < bits; ++bit)
    places.push_back({bits > 1 ? fmt::format("{}[{}]", port, bit) : port});
  return places;
}

// The rates are the data sheets' highest.
std::pair<std::string, int> adc_for(int bits, Frequency clock) {
  if (bits == 8 && clock <= megahertz(32)) return {"AD9280", 8};
  if (bits <= 10 && clock <= megahertz(40)) return {"AD9203", 10};
  return {"", bits};
}

}  // namespace

ChipInput chip_input_of(const Plan& plan) {
  const Design& design = plan.design;
  const Source& source = design.source;
  const auto [adc, adc_bits] = adc_for(source.adc_bits, plan.clock.core());
  ChipInput input{.chip = fmt::format("TMS9{}2{}", source.chip.cpu_clock ? 1 : 9,
                                      source.kind == SourceKind::tms9928 ? 8 : 9) +
                          (source.chip.cpu_clock ? "" : "A"),
                  .clock_name = source.chip.cpu_clock ? "CPUCLK" : "GROMCLK",
                  .adc = adc,
                  .adc_bits = adc_bits,
                  .chip_clock = places_of(design, "gromclk_i", 1).front(),
                  .adc_clock = places_of(design, "adc_clk_o", 1).front()};
  int count = 0;
  const auto resistor = [&](double share) {
    return Part{fmt::format("RA{}", ++count),
                preferred_value(share * chip_load_ohms, design.output.series), 1};
  };
  const double ratio = ChipInput::adc_volts / Converter::adc_span_volts;
  for (const auto& [name, pin, port] :
       {std::tuple{"Y", 36, "adc_y_i"}, {"R−Y", 38, "adc_r_y_i"}, {"B−Y", 35, "adc_b_y_i"}}) {
    input.channels.push_back({name, pin, resistor(1 - ratio), resistor(ratio), port,
                              places_of(design, port, source.adc_bits)});
  }
  return input;
}

ChipInput video_input_of(const Plan& plan) {
  const Design& design = plan.design;
  const int bits = design.source.adc_bits;
  const auto [adc, adc_bits] = adc_for(bits, plan.clock.core());
  return {.chip = "",
          .clock_name = "",
          .adc = adc,
          .adc_bits = adc_bits,
          .channels = {{"Video", 0, Part{"RA2", 1000 * VideoInput::upper_kilohms, 1},
                        Part{"RA3", 1000 * VideoInput::lower_kilohms, 1}, "adc_i",
                        places_of(design, "adc_i", bits)}},
          .adc_clock = places_of(design, "adc_clk_o", 1).front()};
}

}  // namespace colorburst
