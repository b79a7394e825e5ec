// What the benches expect, typed from SMPTE 170M and ITU-R BT.470 and BT.1700. Nothing here may
// come from the generator, or a wrong constant would approve itself. Times are in microseconds.
#pragma once

#include <array>
#include <string>
#include <vector>

namespace colorburst::bench {

struct Range {
  double min;
  double max;

  [[nodiscard]] double middle() const { return (min + max) / 2; }
};

// Line numbers, both included.
struct Lines {
  int first;
  int last;

  [[nodiscard]] bool holds(int line) const { return first <= line && line <= last; }
};

// The pulses at the start and the middle of each line up to `last`: Equalising, Broad, line Sync
// or none.
struct PulseRow {
  int last;
  std::string pulses;
};

struct Scanning {
  int lines;
  double line_rate;
  Range sync;
  Range equalising;
  Range serration;
  Range picture_start;
  Range front_porch;
  int half_lines_before_line_one;  // from the first equalising pulse
  std::vector<PulseRow> pulses;
  std::array<Range, 2> picture;  // of each field; 263.5 is the middle of line 263
};

struct System {
  std::string name;
  Scanning scanning;
  double subcarrier;
  double subcarrier_tolerance;
  int sequence_fields;
  Range burst_start;
  Range burst_cycles;
  bool setup;
  int first_switch;               // the sign of V on line 1 of field 1; 0 if it never turns
  std::vector<Lines> bruch_gaps;  // counted through four fields
  Lines widest_gap;               // around field 1, with the line before line 1 as 0
};

[[nodiscard]] const System& ntsc();
[[nodiscard]] const System& pal();
[[nodiscard]] const System& pal_m();

// Degrees of lag behind the NTSC burst: yellow, red, magenta, blue, cyan, green.
using Palette = std::array<double, 6>;
constexpr Palette classic_palette{15, 75, 135, 195, 255, 315};

// A design to simulate, and what the standard asks of it.
struct Case {
  System system = ntsc();
  bool interlaced = false;
  bool broadcast = false;
  int megahertz = 27;
  int divided_by = 1;
  int field_lines = 0;  // when progressive; 0 for 262 or 312
  Palette palette = classic_palette;
  std::vector<std::string> settings{};  // further key=value

  [[nodiscard]] double clock() const { return 1e6 * megahertz / divided_by; }
  [[nodiscard]] int frame_lines() const;
  [[nodiscard]] bool has_setup() const { return broadcast && system.setup; }
  [[nodiscard]] std::string name() const;

  // `count` is lines since line 1 of field 1.
  [[nodiscard]] int line_number(int count) const { return count % frame_lines() + 1; }
  [[nodiscard]] std::string pulses(int count) const;
  [[nodiscard]] int v_switch(int count) const;
  [[nodiscard]] bool has_burst(int count) const;
  [[nodiscard]] bool has_picture(int count, int half) const;
};

}  // namespace colorburst::bench
