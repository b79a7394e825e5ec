#include <fmt/core.h>

#include <algorithm>

#include "common/text.hpp"
#include "gen/emit/wiring/chip_input.hpp"
#include "gen/emit/wiring/wiring.hpp"

namespace colorburst {
namespace {

// A user's text, with nothing left in it that Markdown or HTML would act on.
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

std::string pin_table(const Plan& plan, const Circuit& circuit) {
  const Network& network = circuit.wire.network;
  const double rating = rated_amps(plan.design);
  std::string text =
      "| Carries | Position | FPGA pin | Resistor | Adds into 75 Ω | Peak current |\n"
      "|---|---|---|---|---|---|\n";
  for (const Leg& leg : circuit.legs) {
    const Branch& branch = network.branches[leg.branch];
    const double amps = network.amps(leg.branch);
    text += fmt::format("| {} | {} | {} | {} | {:.1f} mV | {:.2f} of {:.0f} mA{} |\n", branch.role,
                        plain(leg.position), leg.site.empty() ? "yours" : plain(leg.site),
                        labels(leg.resistors), 1000 * network.volts(leg.branch) / branch.pins,
                        1000 * amps, 1000 * rating, amps > rating ? ", **over the rating**" : "");
  }
  return text;
}

std::string path_text(const Circuit& circuit) {
  std::vector<std::string> steps;
  if (!circuit.shunt.empty()) steps.push_back(labels(circuit.shunt) + " to ground");
  for (std::size_t n = 0; n < circuit.filter.size(); ++n)
    steps.push_back(labels({circuit.filter[n]}) + (n % 2 == 0 ? " to ground" : " in series"));
  if (const auto& buffer = circuit.buffer) {
    steps.push_back(fmt::format("{} to ground, the buffer {}, {} in series", labels({buffer->load}),
                                buffer->reference, labels({buffer->output})));
  }
  steps.push_back("then to the television: " + circuit.socket);
  return fmt::format("From the point where the resistors join: {}.", join(steps, ", "));
}

std::string wire_section(const Plan& plan, const Circuit& circuit) {
  const Network& network = circuit.wire.network;
  if (circuit.from_supply) {
    return fmt::format(
        "\n## SCART switching\n\nWire {} from the 3.3 V supply to {}. It puts {:.1f} V there, "
        "which selects RGB, and takes {:.0f} mA, so do not feed it from an FPGA pin.\n",
        labels(circuit.legs.front().resistors), circuit.socket, network.volts(0),
        1000 * network.amps(0));
  }
  return fmt::format(
      "\n## Wire: {}\n\n{}\n{}\n\nThe source impedance is {:.1f} Ω, for a cable of 75 Ω.\n",
      circuit.wire.name, pin_table(plan, circuit),
      circuit.onboard
          ? "These resistors are on the board. At the television: " + circuit.socket + "."
          : path_text(circuit),
      circuit.buffer ? network.buffer_ohms : 1 / network.source_siemens());
}

std::string kind_of(const Part& part) {
  const char kind = part.reference.front();
  return kind == 'R' ? "Resistor, 0.1 W" : kind == 'C' ? "Capacitor, C0G" : "Coil, under 2 Ω";
}

struct Purchase {
  std::string description;
  double tolerance;
  std::vector<std::string> references;
};

// Parts of one value share a row and its tightest tolerance, as they could be mixed up.
std::vector<Purchase> purchases(const Plan& plan, const std::vector<Circuit>& circuits) {
  std::vector<Purchase> rows;
  const auto add = [&](const std::string& reference, const std::string& what, double tolerance) {
    auto row = std::ranges::find(rows, what, &Purchase::description);
    if (row == rows.end()) row = rows.insert(row, {what, tolerance, {}});
    row->tolerance = std::min(row->tolerance, tolerance);
    row->references.push_back(reference);
  };
  for (const Circuit& circuit : circuits) {
    if (circuit.onboard) continue;
    for (const Part& part : circuit.parts())
      add(part.reference, kind_of(part) + " | " + part.value_text(), part.tolerance);
    if (circuit.buffer) add(circuit.buffer->reference, "Video buffer | gain of 2", 1);
  }
  if (plan.design.source.is_chip()) {
    for (const ChipChannel& channel : chip_input_of(plan).channels) {
      for (const Part& part : {channel.upper, channel.lower})
        add(part.reference, kind_of(part) + " | " + part.value_text(), part.tolerance);
    }
  }
  std::ranges::stable_sort(rows, {}, [](const Purchase& row) {
    return std::string_view("RCLU").find(row.references.front().front());
  });
  return rows;
}

std::string parts_section(const Plan& plan, const std::vector<Circuit>& circuits) {
  const std::vector<Purchase> rows = purchases(plan, circuits);
  if (rows.empty()) return "\n## Parts\n\nThere is nothing to solder. You need only the cable.\n";
  std::string text =
      "\n## Parts\n\n| References | Quantity | Part | Value | Tolerance |\n|---|---|---|---|---|\n";
  for (const Purchase& row : rows) {
    text += fmt::format("| {} | {} | {} | {:g} % |\n", join(row.references, ", "),
                        row.references.size(), row.description, row.tolerance);
  }
  if (plan.design.source.is_chip()) {
    const ChipInput input = chip_input_of(plan);
    text +=
        fmt::format("| | {} | ADC, with its decoupling | {} | |\n| | 1 | Logic buffer | {} | |\n",
                    input.channels.size(), input.adc, ChipInput::clock_buffer);
  }
  return text +
         "\nEach tolerance is the loosest that keeps that part's own error small, down to 0.1 %. "
         "`colorburst sim --tolerance 1` shows what 1 % resistors throughout would do.\n";
}

std::string buffer_section(const Circuit& circuit) {
  const double volts = circuit.wire.network.levels().back();
  return fmt::format(
      "\n## Buffer\n\nUse a video amplifier, or a fast op-amp with two equal feedback resistors. "
      "It needs:\n\n"
      "- a gain of 2, without inversion, coupled for DC and flat to 0.1 dB at 6 MHz;\n"
      "- an input of 100 kΩ or more and 3 pF or less, that takes 0 to {:.2f} V;\n"
      "- an output that swings from 0 to {:.2f} V into 150 Ω, which is {:.0f} mA, at 150 V/µs;\n"
      "- a supply with room for that swing at both ends, and 100 nF at its pins.\n\n"
      "The simulation takes it to be ideal. One with its own filter adds droop that the gateware "
      "does not make up for.\n",
      volts, 2 * volts, 1000 * volts / cable_ohms);
}

std::string pins_section(const Plan& plan, const Circuit& first) {
  const auto& connector = plan.output.connector;
  const double series = connector ? connector->series_ohms : 0;
  const std::string ground = connector && !connector->ground.empty()
                                 ? "the connector's ground (" + plain(connector->ground) + ")"
                                 : "your board's ground";
  std::string text = "\n## Ground and pins\n\n";
  if (first.onboard) {
    text += fmt::format(
        "- **Check the cable with a meter.** Its screen must go to {}, and the centre of the video "
        "plug to {}. Cables with the same plug differ, and one with ground on another contact "
        "gives "
        "no picture.\n- The board has no filter, so the television's own must remove the DAC's "
        "noise.\n",
        ground, plain(first.legs.front().position));
  } else {
    text += fmt::format(
        "- Take every ground in the schematic, and the cable's screen, to {}. Keep the leads short "
        "and use 75 Ω cable.\n",
        ground);
  }
  text += fmt::format(
      "- The values are for 3.3 V pins of {:g} Ω{}. That impedance is an estimate: if you measure "
      "another, set `output.pin_ohms`.\n"
      "- The peak current is the most that a pin can carry at any instant, into 75 Ω.\n",
      inside_ohms(plan.design, connector) - series,
      series > 0 ? fmt::format(", and the {:g} Ω that the board has in series with each", series)
                 : "");
  if (first.wire.network.pins() > static_cast<int>(first.wire.network.branches.size())) {
    text += "- A bit on several rows is shared between pins. Give each pin its own resistors.\n";
  }
  return text;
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
  std::string text = fmt::format(
      "\n## ADCs\n\nUse three parallel ADCs of {} bits or more, on 3.3 V, set for straight binary "
      "and a span of 0 to {:g} V. Clock all three from {}, at {}.",
      bits, ChipInput::adc_volts, place_text(input.adc_clock), format_frequency(plan.clock.core()));
  if (!input.adc.empty()) text += fmt::format(" The {} suits.", input.adc);
  if (input.adc == "AD9203") text += " For that span, ground its REFSENSE and join AINN to VREF.";
  if (unwired > 0) text += fmt::format(" Leave the bits below D{} open.", unwired);
  text += plan.design.board
              ? "\n\nEach entry is a connector, a position on it, and the FPGA's pin.\n"
              : "\n";
  text += "\n| ADC's bit |";
  for (const ChipChannel& channel : input.channels) text += " " + channel.name + " |";
  text += "\n|---|---|---|---|\n";
  for (int bit = 0; bit < bits; ++bit) {
    text += fmt::format("| D{}{} |", bit + unwired, bit == bits - 1 ? ", the highest" : "");
    for (const ChipChannel& channel : input.channels)
      text += " " + place_text(channel.bits.at(static_cast<std::size_t>(bit))) + " |";
    text += "\n";
  }
  return text;
}

std::string chip_sections(const Plan& plan) {
  const ChipInput input = chip_input_of(plan);
  return chip_section(input) + adc_section(plan, input);
}

std::string notes_section(const Board& board) {
  if (board.notes.empty()) return "";
  std::string text = fmt::format("\n## Notes on the {}\n\n", plain(board.title));
  for (const std::string& note : board.notes) text += "- " + plain(note) + "\n";
  return text;
}

}  // namespace

std::string emit_wiring_sheet(const Plan& plan, const std::vector<Circuit>& circuits) {
  std::string text = fmt::format(R"(# Wiring for {}

Made with: {}

**Nothing here has run on hardware.** The values are calculated, and `wiring.cir` has them for ngspice.

**Never wire this to a hot-chassis television.** Many older sets have their chassis joined to the mains, and touching
it, or anything wired to it, can kill. Use only a video socket that the maker fitted, never a point inside the set.

![Schematic](wiring.svg)
)",
                                 plain(place_of(plan)), plain(plan.design.command));
  if (plan.design.board) text += notes_section(*plan.design.board);
  for (const Circuit& circuit : circuits) text += wire_section(plan, circuit);
  if (plan.design.source.is_chip()) text += chip_sections(plan);
  text += parts_section(plan, circuits);
  if (circuits.front().buffer) text += buffer_section(circuits.front());
  return text + pins_section(plan, circuits.front());
}

}  // namespace colorburst
