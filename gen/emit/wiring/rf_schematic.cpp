#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "gen/emit/wiring/pen.hpp"
#include "gen/emit/wiring/rf_circuit.hpp"

namespace colorburst {
namespace {

constexpr int rung_pitch = 64;
constexpr int rf_site_x = page_margin + 75;
constexpr int label_room = 85;  // beside a part that runs downwards

// The top bit comes first. Returns the y of the lower edge.
int draw_rf_ladder(Drawing& drawing, const RfCircuit& circuit, int top) {
  int widest = Drawing::width_of("Position");
  for (const RfBit& bit : circuit.ladder)
    widest = std::max(widest, Drawing::width_of(bit.leg.position));
  const int pins = rf_site_x + 85 + widest;
  const int nodes = pins + 20 + 2 * Pen::column;
  int y = top + 44;
  const int last = y + rung_pitch * (static_cast<int>(circuit.ladder.size()) - 1);
  drawing.frame(page_margin, top, pins - page_margin, last + 20 - top);
  drawing.text(page_margin + 10, top + 18, "Carries", "note");
  if (!circuit.ladder.front().leg.site.empty())
    drawing.text(rf_site_x, top + 18, "FPGA pin", "note");
  drawing.text(pins - 10, top + 18, "Position", "end note");
  drawing.line(nodes, y, nodes + 100, y);
  drawing.text(nodes + 106, y + 4, "A, to the band-pass below", "bold");

  for (auto bit = circuit.ladder.rbegin(); bit != circuit.ladder.rend(); ++bit, y += rung_pitch) {
    drawing.text(page_margin + 10, y + 4, fmt::format("bit {}", bit->leg.branch));
    drawing.text(rf_site_x, y + 4, bit->leg.site);
    drawing.text(pins - 10, y + 4, bit->leg.position, "end bold");
    Pen pen(drawing, pins, y);
    for (const Part& part : bit->leg.resistors) pen.in_series(part);
    pen.line_to(nodes);
    if (bit->below.shunt) {
      pen.to_ground(bit->below.parts, 0);
      continue;
    }
    constexpr int lead = (rung_pitch - Drawing::part_length) / 2;
    drawing.junction(nodes, y);
    drawing.line(nodes, y, nodes, y + lead);
    drawing.part_down(nodes, y + lead, bit->below.parts.front());
    drawing.line(nodes, y + rung_pitch - lead, nodes, y + rung_pitch);
  }
  return last + Pen::drop * static_cast<int>(circuit.ladder.front().below.parts.size()) + 20;
}

// A second capacitor in line goes over the first.
void draw_in_line(Drawing& drawing, Pen& pen, const RfLink& link, int y) {
  const int from = pen.x();
  pen.in_series(link.parts.front());
  if (link.parts.size() == 1) return;
  if (link.letter() == 'R') return pen.in_series(link.parts.back());
  const int above = y - 46;
  Pen(drawing, from, above).in_series(link.parts.back());
  for (const int x : {from, pen.x()}) {
    drawing.junction(x, y);
    drawing.line(x, y, x, above);
  }
  pen.line_to(pen.x() + 20);
}

// Two resonators to a row. Returns the y of the lower edge.
int draw_rf_chain(Drawing& drawing, const RfCircuit& circuit, int top) {
  int y = top + 70;
  char net = 'A';
  int coils = 0;
  const auto start_row = [&] {
    drawing.text(page_margin, y + 4, std::string(1, net), "bold");
    Pen pen(drawing, page_margin + 16, y);
    pen.line_to(pen.x() + 24);
    return pen;
  };
  std::optional<Pen> pen = start_row();
  for (const RfLink& link : circuit.chain) {
    if (link.letter() == 'L' && ++coils > 1 && coils % 2 == 1) {
      drawing.text(pen->x() + 6, y + 4, std::string(1, ++net), "bold");
      y += 170;
      pen.emplace(start_row());
    }
    if (!link.shunt) {
      draw_in_line(drawing, *pen, link, y);
    } else if (link.letter() == 'R') {
      pen->to_ground(link.parts, label_room);
    } else {
      for (const Part& part : link.parts) pen->to_ground({part}, label_room);
    }
  }
  pen->socket("rf", "75 Ω coaxial cable, to the set's aerial socket");
  return y + 2 * Pen::drop + 20;
}

}  // namespace

std::string emit_rf_schematic(const Plan& plan, const RfCircuit& circuit) {
  Drawing drawing;
  const int ladder_end = draw_rf_ladder(drawing, circuit, draw_heading(drawing, plan));
  const int y = draw_rf_chain(drawing, circuit, ladder_end);
  draw_ground_note(drawing, plan, y);
  drawing.text(page_margin, y + 34,
               "By shielded cable only, never to an aerial. Simulation is not type approval.",
               "bold");
  draw_warnings(drawing, y + 18);
  return drawing.svg();
}

}  // namespace colorburst
