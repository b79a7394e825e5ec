// Sync, blanking and the burst gate.
#include <algorithm>
#include <cmath>

#include "tb/gateware/checks.hpp"

namespace colorburst::bench {
namespace {

// No burst ends this late, and no picture starts this early.
constexpr double back_porch_split = 8.8;

constexpr Range tvt_sync{5.0, 5.2};
constexpr double shortest_breezeway = 0.38;
constexpr double latest_tvt_burst_end = 7.94;

// Broadcast keeps the exact rate. tvt takes the nearest whole clocks, well inside its 0.3 %.
double line_clocks(const Case& design) {
  const double exact = design.clock() / design.system.scanning.line_rate;
  return design.broadcast ? exact : std::round(exact);
}

// Edges that each take the nearest clock to an even grid lie in a band one clock wide.
void check_line_rate(const Recording& recording, Findings& findings) {
  const double half_line = line_clocks(recording.design) / 2;
  Range band{0, 0};
  for (const Line& line : recording.lines) {
    for (const Pulse& pulse : line.pulses) {
      const double late = pulse.begin - recording.lines.front().begin - pulse.half_line * half_line;
      band = {std::min(band.min, late), std::max(band.max, late)};
      findings.require("line rate", line, band.max - band.min, {0, 0.999});
    }
  }
}

// Judges a pulse as the kind that it is nearest to, and returns that kind's letter.
char check_pulse(const Recording& recording, const Line& line, const Pulse& pulse,
                 Findings& findings) {
  const Scanning& scanning = recording.design.system.scanning;
  const double width = recording.microseconds(pulse.size());
  if (width < 3.5) {
    findings.require("equalising width", line, width, scanning.equalising);
    return 'E';
  }
  if (width < 16) {
    findings.require("sync width", line, width,
                     recording.design.broadcast ? scanning.sync : tvt_sync);
    return 'S';
  }
  const int next = &pulse == &line.pulses.back() ? line.end : line.pulses.back().begin;
  findings.require("serration", line, recording.microseconds(next - pulse.end), scanning.serration);
  return 'B';
}

bool has_chroma(Pins pins) { return !pins.chroma_rests(); }

}  // namespace

Stretch find_burst(const Recording& recording, const Line& line) {
  return recording.extent({line.begin, line.begin + recording.clocks(back_porch_split)},
                          has_chroma);
}

Stretch picture_limits(const Recording& recording, const Line& line) {
  const Case& design = recording.design;
  const Scanning& scanning = design.system.scanning;
  const int middle = line.begin + line.size() / 2;
  const int begin = design.has_picture(line.count, 0) ? line.begin : middle;
  const int end = design.has_picture(line.count, 1) ? line.end : middle;
  if (begin == end) return {line.end, line.end};
  const auto at_least = [&](double time) {
    return static_cast<int>(std::ceil(time * design.clock() / 1e6 - 1e-6));
  };
  return {begin + at_least(scanning.picture_start.min), end - at_least(scanning.front_porch.min)};
}

void check_sync(const Recording& recording, Findings& findings) {
  check_line_rate(recording, findings);
  int count = 0;
  for (const Line& line : recording.lines) {
    std::string pulses = "--";
    for (const Pulse& pulse : line.pulses) {
      char& letter = pulses[pulse.half_line % 2];
      letter = letter == '-' ? check_pulse(recording, line, pulse, findings) : '?';
    }
    findings.require("pulse table", line,
                     line.count == count && pulses == recording.design.pulses(count));
    ++count;
  }
}

void check_blanking(const Recording& recording, Findings& findings) {
  for (const Line& line : recording.lines) {
    const auto never = [&](std::string_view check, Stretch stretch, auto test) {
      findings.require(check, line, recording.extent(stretch, test).size() <= 0);
    };
    const Stretch picture = picture_limits(recording, line);
    const int after_burst = line.begin + recording.clocks(back_porch_split);
    never("chroma in sync", line, [](Pins pins) { return pins.sync() && has_chroma(pins); });
    never("chroma on white", line,
          [](Pins pins) { return pins.luma() == Pins::white && has_chroma(pins); });
    never("chroma in blanking", {after_burst, picture.begin}, has_chroma);
    never("chroma in blanking", {picture.end, line.end}, has_chroma);
    never("luma in blanking", {line.begin, picture.begin}, [](Pins pins) { return pins.lit(); });
    never("luma in blanking", {picture.end, line.end}, [](Pins pins) { return pins.lit(); });
  }
}

void check_bursts(const Recording& recording, Findings& findings) {
  const Case& design = recording.design;
  for (const Line& line : recording.lines) {
    const Stretch burst = find_burst(recording, line);
    findings.require("burst lines", line, (burst.size() > 0) == design.has_burst(line.count));
    if (burst.size() == 0) continue;

    const double breezeway = recording.microseconds(burst.begin - line.pulses.front().end);
    const double cycles = burst.size() * design.system.subcarrier / design.clock();
    findings.require("breezeway", line, breezeway, {shortest_breezeway, HUGE_VAL});
    findings.require("burst cycles", line, cycles,
                     design.broadcast ? design.system.burst_cycles : Range{8, HUGE_VAL});
    if (design.broadcast) {
      findings.require("burst start", line, recording.microseconds(burst.begin - line.begin),
                       design.system.burst_start);
    } else {
      findings.require("burst end", line, recording.microseconds(burst.end - line.begin),
                       {0, latest_tvt_burst_end});
    }
  }
}

}  // namespace colorburst::bench
