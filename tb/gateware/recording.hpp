// A design's pins through a whole colour sequence, cut into lines.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "common/files.hpp"
#include "tb/gateware/standards.hpp"

namespace colorburst::bench {

// The combiner's pins on one clock.
struct Pins {
  static constexpr int black = 0b000, dim = 0b001, white = 0b111;

  std::uint8_t word;

  [[nodiscard]] bool sync() const { return (word & 1) == 0; }
  [[nodiscard]] int luma() const { return word >> 1 & 7; }
  [[nodiscard]] bool chroma_rests() const { return (word >> 4 & 3) == 0b01; }
  [[nodiscard]] int chroma() const { return (word >> 4 & 1) + (word >> 5 & 1) - 1; }
  [[nodiscard]] bool setup() const { return (word >> 6 & 1) != 0; }
  [[nodiscard]] bool lit() const { return luma() != black || setup(); }
};

// Clocks from `begin` up to `end`.
struct Stretch {
  int begin;
  int end;

  [[nodiscard]] int size() const { return end - begin; }
};

struct Pulse : Stretch {
  int half_line;  // since line 1 of field 1
};

struct Line : Stretch {
  int count;  // since line 1 of field 1
  std::vector<Pulse> pulses;
};

struct Recording {
  Case design;
  double published_hue_error;
  std::map<std::string, std::string> emitted;
  std::vector<Pins> pins;
  std::vector<Line> lines;

  [[nodiscard]] double microseconds(int clocks) const { return clocks * 1e6 / design.clock(); }
  [[nodiscard]] int clocks(double time) const;
  [[nodiscard]] std::span<const Pins> during(Stretch stretch) const {
    return {pins.begin() + stretch.begin, pins.begin() + stretch.end};
  }

  // From the first clock that passes `test` to the last. Empty if none does.
  template <typename Test>
  [[nodiscard]] Stretch extent(Stretch within, Test test) const {
    while (within.size() > 0 && !test(pins[within.begin])) ++within.begin;
    while (within.size() > 0 && !test(pins[within.end - 1])) --within.end;
    return within;
  }
};

// A deliberate fault in an emitted module: a parameter's new default, or text and its replacement.
struct Edit {
  std::string module;
  std::string target;
  std::string replacement;
};

// Files that the design names are looked for in `folder`.
[[nodiscard]] Recording record(const Case& design, const std::vector<Edit>& edits = {},
                               const fs::path& folder = ".");

}  // namespace colorburst::bench
