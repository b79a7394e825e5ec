#include <fmt/core.h>

#include <algorithm>

#include "gen/emit/wiring/chip_input.hpp"
#include "gen/emit/wiring/pen.hpp"
#include "gen/emit/wiring/wiring.hpp"

namespace colorburst {
namespace {

constexpr int site_x = page_margin + 75;
constexpr int row_height = 34;

struct Columns {
  int pins;  // where the legs leave the board
  int bus;   // the summing point
};

Columns columns_of(const std::vector<Circuit>& circuits) {
  int position = Drawing::width_of("Position");
  int resistors = 1;
  for (const Circuit& circuit : circuits) {
    for (const Leg& leg : circuit.legs) {
      position = std::max(position, Drawing::width_of(leg.position));
      resistors = std::max(resistors, static_cast<int>(leg.resistors.size()));
    }
  }
  const int pins = site_x + 85 + position;
  return {pins, pins + 20 + resistors * Pen::column};
}

void draw_legs(Drawing& drawing, const Circuit& circuit, Columns columns, int top) {
  int y = top;
  for (const Leg& leg : circuit.legs) {
    drawing.text(page_margin + 10, y + 4, circuit.wire.network.branches[leg.branch].role);
    drawing.text(site_x, y + 4, leg.site);
    if (!circuit.onboard) drawing.text(columns.pins - 10, y + 4, leg.position, "end bold");
    Pen pen(drawing, columns.pins, y);
    for (const Part& part : leg.resistors) pen.in_series(part);
    pen.line_to(columns.bus);
    if (&leg != &circuit.legs.back()) {
      drawing.junction(columns.bus, y);
      drawing.line(columns.bus, y, columns.bus, y + row_height);
    }
    y += row_height;
  }
}

void draw_output(Drawing& drawing, const Circuit& circuit, int x, int y) {
  Pen pen(drawing, x, y);
  pen.line_to(x + 45);
  if (!circuit.shunt.empty()) pen.to_ground(circuit.shunt, 90);
  for (std::size_t n = 0; n < circuit.filter.size(); ++n) {
    if (n % 2 == 0) {
      pen.to_ground({circuit.filter[n]}, n + 1 == circuit.filter.size() ? 80 : 0);
    } else {
      pen.in_series(circuit.filter[n]);
    }
  }
  if (circuit.buffer) pen.buffer(*circuit.buffer);
  pen.socket(circuit.wire.name, circuit.socket);
}

// Returns the y of its lower edge.
int draw_circuit(Drawing& drawing, const Circuit& circuit, Columns columns, int top) {
  const int first = top + 44;
  const int bottom = first + row_height * static_cast<int>(circuit.legs.size()) - 14;
  const int right = circuit.onboard ? columns.bus + 25 : columns.pins;
  drawing.frame(page_margin, top, right - page_margin, bottom - top);
  drawing.text(page_margin + 10, top + 18, "Carries", "note");
  if (!circuit.legs.front().site.empty()) drawing.text(site_x, top + 18, "FPGA pin", "note");
  if (circuit.onboard) {
    drawing.text(right + 6, first - 18, circuit.legs.front().position, "bold");
  } else {
    drawing.text(columns.pins - 10, top + 18, "Position", "end note");
  }
  draw_legs(drawing, circuit, columns, first);
  draw_output(drawing, circuit, columns.bus, first);
  const int depth =
      std::max(static_cast<int>(circuit.shunt.size()), circuit.filter.empty() ? 0 : 1);
  return std::max(bottom, first + std::max(depth * Pen::drop, 20) + 20);
}

constexpr int chip_right = page_margin + 130;
constexpr int device_left = chip_right + 220;
constexpr int device_width = 110;
constexpr int board_left = device_left + device_width + 90;

// A part between the chip and the board, and the wire from it to a port.
void draw_device(Drawing& drawing, int y, const std::string& name, const std::string& port,
                 const std::string& position) {
  drawing.frame(device_left, y - 18, device_width, 36);
  drawing.text(device_left + device_width / 2, y + 4, name, "middle");
  drawing.line(device_left + device_width, y, board_left, y);
  drawing.text(board_left + 10, y + 4, position, "bold");
  if (!position.starts_with(port)) drawing.text(board_left + 10, y + 19, port, "note");
}

// Returns the y of its lower edge.
int draw_chip_input(Drawing& drawing, const ChipInput& input, int top) {
  constexpr int pitch = 100;
  const int clock_y = top + 50 + pitch * static_cast<int>(input.channels.size());
  const int height = clock_y + 32 - top;
  int widest = Drawing::width_of(input.chip_clock.position);
  const auto span = [](const ChipChannel& channel) {
    return channel.bits.front().position + " to " + channel.bits.back().position;
  };
  for (const ChipChannel& channel : input.channels)
    widest = std::max(widest, Drawing::width_of(span(channel)));
  drawing.frame(page_margin, top, chip_right - page_margin, height);
  drawing.frame(board_left, top, widest + 30, height);
  drawing.text(page_margin + 10, top + 18, input.chip, "bold");
  drawing.text(board_left + 10, top + 18, "FPGA", "bold");
  drawing.text(device_left, top + 18, "wiring.md places each bit.", "note");

  int y = top + 50;
  const auto from_pin = [&](const std::string& name, int pin) {
    drawing.text(chip_right - 10, y + 4, fmt::format("{}, pin {}", name, pin), "end");
    return Pen(drawing, chip_right, y);
  };
  for (const ChipChannel& channel : input.channels) {
    Pen pen = from_pin(channel.name, channel.chip_pin);
    pen.in_series(channel.upper);
    pen.to_ground({channel.lower}, 0);
    pen.line_to(device_left);
    draw_device(drawing, y, "ADC " + input.adc, channel.port, span(channel));
    drawing.text(board_left - 45, y - 8, fmt::format("{} bits", channel.bits.size()), "middle");
    drawing.text(device_left + device_width / 2, y + 33, "clock: " + input.adc_clock.position,
                 "middle note");
    y += pitch;
  }
  from_pin(input.clock_name, ChipInput::clock_pin).line_to(device_left);
  drawing.text(chip_right + 40, y - 8, "5 V logic", "note");
  drawing.text(board_left - 45, y - 8, "3.3 V", "middle");
  draw_device(drawing, y, ChipInput::clock_buffer, "gromclk_i", input.chip_clock.position);
  return top + height;
}

}  // namespace

int draw_heading(Drawing& drawing, const Plan& plan) {
  drawing.text(page_margin, 30, place_of(plan), "title");
  int y = 46;
  if (plan.design.source.is_chip()) y = draw_chip_input(drawing, chip_input_of(plan), y) + 20;
  return y;
}

void draw_ground_note(Drawing& drawing, const Plan& plan, int y) {
  const auto& connector = plan.output.connector;
  drawing.ground(page_margin + 10, y - 8);
  drawing.text(
      page_margin + 30, y + 8,
      "Ground on the connector: " +
          (connector && !connector->ground.empty() ? connector->ground : "any ground pin"));
}

void draw_warnings(Drawing& drawing, int y) {
  drawing.text(page_margin, y + 34, "Never wire this to a hot-chassis television.", "bold");
  drawing.text(page_margin, y + 52, "Not tested on hardware. wiring.md has the parts list.",
               "note");
}

std::string emit_schematic(const Plan& plan, const std::vector<Circuit>& circuits) {
  Drawing drawing;
  const Columns columns = columns_of(circuits);
  int y = draw_heading(drawing, plan);
  for (const Circuit& circuit : circuits) y = draw_circuit(drawing, circuit, columns, y) + 20;

  draw_ground_note(drawing, plan, y);
  if (circuits.front().onboard) {
    y += 22;
    drawing.text(page_margin, y + 10,
                 "The shaded parts are on the board. Cables differ: check yours with a meter.");
  }
  draw_warnings(drawing, y);
  return drawing.svg();
}

}  // namespace colorburst
