#include "gen/emit/wiring/sections.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/text.hpp"
#include "gen/emit/wiring/chip_input.hpp"
#include "gen/emit/wiring/video_input.hpp"
#include "gen/plan/rf/network.hpp"

namespace colorburst {
namespace {

// Its columns Part and Value.
std::string description_of(const Plan& plan, const Part& part) {
  const char letter = part.reference.front();
  if (letter == 'U') return fmt::format("Video buffer | gain of {:g}", part.value);
  const std::string coil =
      plan.rf ? fmt::format("Coil, Q of about {:g}", RfNetwork::coil_q) : "Coil, under 2 Ω";
  const std::string kind = letter == 'R'   ? "Resistor, 0.1 W"
                           : letter == 'C' ? "Capacitor, C0G"
                                           : coil;
  return kind + " | " + part.value_text();
}

struct Purchase {
  std::string description;
  double tolerance;
  std::vector<std::string> references;
};

// Parts of one value share a row and its tightest tolerance, as they could be mixed up.
std::vector<Purchase> purchases(const Plan& plan, const std::vector<Part>& parts) {
  std::vector<Purchase> rows;
  const auto add = [&](const Part& part) {
    const std::string what = description_of(plan, part);
    auto row = std::ranges::find(rows, what, &Purchase::description);
    if (row == rows.end()) row = rows.insert(row, {what, part.tolerance, {}});
    row->tolerance = std::min(row->tolerance, part.tolerance);
    row->references.push_back(part.reference);
  };
  for (const Part& part : parts) add(part);
  if (plan.design.source.is_chip()) {
    for (const ChipChannel& channel : chip_input_of(plan).channels) {
      for (const Part& part : {channel.upper, channel.lower}) add(part);
    }
  }
  std::ranges::stable_sort(rows, {}, [](const Purchase& row) {
    return std::string_view("RCLU").find(row.references.front().front());
  });
  return rows;
}

std::string place_text(const Place& place) {
  return plain(place.position) + (place.site.empty() ? "" : " (" + plain(place.site) + ")");
}

std::string chip_section(const ChipInput& input) {
  std::string text = fmt::format(
      "\n## From the {}\n\nThe TMS9918A and TMS9118 have only composite video, and none of these "
      "outputs.\n\n| Output | Chip's pin | To the ADC's input | From there to ground |\n"
      "|---|---|---|---|\n",
      input.chip);
  for (const ChipChannel& channel : input.channels) {
    text += fmt::format("| {} | {} | {} | {} |\n", channel.name, channel.chip_pin,
                        labels({channel.upper}), labels({channel.lower}));
  }
  const ChipChannel& first = input.channels.front();
  return text + fmt::format(R"(
- Each pair is the output's load of {:g} Ω, and brings 0 to {:g} V at the chip down to 0 to {:g} V. Remove the console's own load resistors from these pins, and any 220 pF capacitor.
- Couple them for DC, with no clamp. The gateware restores the levels.
- **{} on pin {} is a 5 V signal, and would damage the FPGA.** Pass it through a {} on 3.3 V, to {}. A divider will do only if it leaves the highs between 2 and 3.3 V, so measure them.
- Join the console's ground to the ADCs' and the board's. Power the board whenever the console is on.
)",
                            first.upper.value + first.lower.value, Converter::adc_span_volts,
                            ChipInput::adc_volts, input.clock_name, ChipInput::clock_pin,
                            ChipInput::clock_buffer, place_text(input.chip_clock));
}

std::string adc_section(const Plan& plan, const ChipInput& input) {
  const int bits = plan.design.source.adc_bits;
  const int unwired = input.adc_bits - bits;
  const bool one = input.channels.size() == 1;
  std::string text = fmt::format(
      "\n## {} of {} bits or more, on 3.3 V, set for straight binary "
      "and a span of 0 to {:g} V. Clock {} from {}, at {}.",
      one ? "ADC\n\nUse a parallel ADC" : "ADCs\n\nUse three parallel ADCs", bits,
      ChipInput::adc_volts, one ? "it" : "all three", place_text(input.adc_clock),
      format_frequency(plan.clock.core()));
  if (!input.adc.empty()) text += fmt::format(" The {} suits.", input.adc);
  if (input.adc == "AD9203") text += " For that span, ground its REFSENSE and join AINN to VREF.";
  if (unwired > 0) text += fmt::format(" Leave the bits below D{} open.", unwired);
  text += plan.design.board
              ? "\n\nEach entry is a connector, a position on it, and the FPGA's pin.\n"
              : "\n";
  text += "\n| ADC's bit |";
  for (const ChipChannel& channel : input.channels) text += " " + channel.name + " |";
  text += one ? "\n|---|---|\n" : "\n|---|---|---|---|\n";
  for (int bit = 0; bit < bits; ++bit) {
    text += fmt::format("| D{}{} |", bit + unwired, bit == bits - 1 ? ", the highest" : "");
    for (const ChipChannel& channel : input.channels)
      text += " " + place_text(channel.bits.at(static_cast<std::size_t>(bit))) + " |";
    text += "\n";
  }
  return text;
}

std::string notes_section(const Board& board) {
  if (board.notes.empty()) return "";
  std::string text = fmt::format("\n## Notes on the {}\n\n", plain(board.title));
  for (const std::string& note : board.notes) text += "- " + plain(note) + "\n";
  return text;
}

}  // namespace

std::string plain(std::string_view text) {
  std::string result;
  for (const char c : one_line(text)) {
    if (std::string_view("\\`*_[]<>|&#~$").find(c) != std::string_view::npos) result += '\\';
    result += c;
  }
  return result;
}

std::string labels(const std::vector<Part>& parts) {
  std::vector<std::string> texts;
  texts.reserve(parts.size());
  for (const Part& part : parts) texts.push_back(part.reference + " " + part.value_text());
  return join(texts, " + ");
}

std::string sheet_opening(const Plan& plan) {
  std::string text = fmt::format(R"(# Wiring for {}

Made with: {}

**Nothing here has run on hardware.** The values are calculated, and `wiring.cir` has them for ngspice.

**Never wire this to a hot-chassis television.** Many older sets have their chassis joined to the mains, and touching
it, or anything wired to it, can kill. Use only {} socket that the maker fitted, never a point inside the set.

![Schematic](wiring.svg)
)",
                                 plain(place_of(plan)), plain(plan.design.command),
                                 plan.rf ? "an aerial" : "a video");
  if (plan.design.board) text += notes_section(*plan.design.board);
  return text;
}

std::string chip_sections(const Plan& plan) {
  const ChipInput input = chip_input_of(plan);
  return chip_section(input) + adc_section(plan, input);
}

std::string video_input_sections(const Plan& plan) {
  const ChipInput input = video_input_of(plan);
  const ChipChannel& video = input.channels.front();
  return fmt::format(R"(
## From the video socket

These parts and the ADC are in addition to the schematic and the list of parts.

| Part | From | To |
|---|---|---|
| RA1 75 Ω | the socket's centre | ground |
| CA1 10 µF, ceramic or bipolar | the socket's centre | the ADC's input |
| {} | 3.3 V | the ADC's input |
| {} | the ADC's input | ground |

The video's mean then sits at {:.2f} V. Fit no clamp: the gateware restores the levels.
)",
                     labels({video.upper}), labels({video.lower}), VideoInput::bias_volts) +
         adc_section(plan, input);
}

std::string parts_table(const Plan& plan, const std::vector<Part>& parts) {
  std::string text =
      "\n## Parts\n\n| References | Quantity | Part | Value | Tolerance |\n|---|---|---|---|---|\n";
  for (const Purchase& row : purchases(plan, parts)) {
    text += fmt::format("| {} | {} | {} | {:g} % |\n", join(row.references, ", "),
                        row.references.size(), row.description, row.tolerance);
  }
  if (plan.design.source.is_chip()) {
    const ChipInput input = chip_input_of(plan);
    text +=
        fmt::format("| | {} | ADC, with its decoupling | {} | |\n| | 1 | Logic buffer | {} | |\n",
                    input.channels.size(), input.adc, ChipInput::clock_buffer);
  }
  return text;
}

std::string ground_text(const Plan& plan) {
  const auto& connector = plan.output.connector;
  return connector && !connector->ground.empty()
             ? "the connector's ground (" + plain(connector->ground) + ")"
             : "your board's ground";
}

std::string pin_ohms_note(const Plan& plan) {
  const auto& connector = plan.output.connector;
  const double series = connector ? connector->series_ohms : 0;
  return fmt::format(
      "- The values are for 3.3 V pins of {:g} Ω{}. That impedance is an estimate: if you measure "
      "another, set `output.pin_ohms`.\n",
      inside_ohms(plan.design, connector) - series,
      series > 0 ? fmt::format(", and the {:g} Ω that the board has in series with each", series)
                 : "");
}

}  // namespace colorburst
