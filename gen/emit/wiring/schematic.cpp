#include <algorithm>

#include "gen/emit/wiring/drawing.hpp"
#include "gen/emit/wiring/wiring.hpp"

namespace colorburst {
namespace {

constexpr int margin = 20;
constexpr int site_x = margin + 75;
constexpr int row = 34;
constexpr int column = 100;  // for a part in series
constexpr int drop = 56;     // for a part on the way to ground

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
  return {pins, pins + 20 + resistors * column};
}

// Follows a wire from left to right, adding parts in it and under it.
class Pen {
 public:
  Pen(Drawing& drawing, int x, int y) : drawing_(drawing), x_(x), y_(y) {}

  void line_to(int x) {
    drawing_.line(x_, y_, x, y_);
    x_ = x;
  }

  void in_series(const Part& part) {
    line_to(x_ + (column - Drawing::part_length) / 2);
    drawing_.part_across(x_, y_, part);
    x_ += Drawing::part_length;
    line_to(x_ + (column - Drawing::part_length) / 2);
  }

  // `room` is for its label.
  void to_ground(const std::vector<Part>& parts, int room) {
    drawing_.junction(x_, y_);
    int y = y_;
    for (const Part& part : parts) {
      drawing_.line(x_, y, x_, y + drop - Drawing::part_length);
      y += drop;
      drawing_.part_down(x_, y - Drawing::part_length, part);
    }
    drawing_.ground(x_, y);
    if (room > 0) line_to(x_ + room);
  }

  void buffer(const Buffer& parts) {
    to_ground({parts.load}, 75);
    drawing_.amplifier(x_, y_, parts.reference);
    x_ += Drawing::part_length;
    in_series(parts.output);
  }

  void socket(const Circuit& circuit) {
    line_to(x_ + 20);
    drawing_.socket(x_, y_);
    drawing_.text(x_ + 22, y_ - 2, circuit.wire.name, "bold");
    drawing_.text(x_ + 22, y_ + 13, circuit.socket, "note");
  }

 private:
  Drawing& drawing_;
  int x_;
  int y_;
};

void draw_legs(Drawing& drawing, const Circuit& circuit, Columns columns, int top) {
  int y = top;
  for (const Leg& leg : circuit.legs) {
    drawing.text(margin + 10, y + 4, circuit.wire.network.branches[leg.branch].role);
    drawing.text(site_x, y + 4, leg.site);
    if (!circuit.onboard) drawing.text(columns.pins - 10, y + 4, leg.position, "end bold");
    Pen pen(drawing, columns.pins, y);
    for (const Part& part : leg.resistors) pen.in_series(part);
    pen.line_to(columns.bus);
    if (&leg != &circuit.legs.back()) {
      drawing.junction(columns.bus, y);
      drawing.line(columns.bus, y, columns.bus, y + row);
    }
    y += row;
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
  pen.socket(circuit);
}

// Returns the y of its lower edge.
int draw_circuit(Drawing& drawing, const Circuit& circuit, Columns columns, int top) {
  const int first = top + 44;
  const int bottom = first + row * static_cast<int>(circuit.legs.size()) - 14;
  const int right = circuit.onboard ? columns.bus + 25 : columns.pins;
  drawing.frame(margin, top, right - margin, bottom - top);
  drawing.text(margin + 10, top + 18, "Carries", "note");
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
  return std::max(bottom, first + std::max(depth * drop, 20) + 20);
}

}  // namespace

std::string emit_schematic(const Plan& plan, const std::vector<Circuit>& circuits) {
  Drawing drawing;
  drawing.text(margin, 30, place_of(plan), "title");
  const Columns columns = columns_of(circuits);
  int y = 46;
  for (const Circuit& circuit : circuits) y = draw_circuit(drawing, circuit, columns, y) + 20;

  const auto& connector = plan.output.connector;
  drawing.ground(margin + 10, y - 8);
  drawing.text(
      margin + 30, y + 8,
      "Ground on the connector: " +
          (connector && !connector->ground.empty() ? connector->ground : "any ground pin"));
  if (circuits.front().onboard) {
    y += 22;
    drawing.text(margin, y + 10,
                 "The shaded parts are on the board. Cables differ: check yours with a meter.");
  }
  drawing.text(margin, y + 34, "Never wire this to a hot-chassis television.", "bold");
  drawing.text(margin, y + 52, "Not tested on hardware. wiring.md has the parts list.", "note");
  return drawing.svg();
}

}  // namespace colorburst
