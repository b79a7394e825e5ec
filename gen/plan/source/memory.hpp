// Block RAM: how much a source may use, and how much a table takes.
#pragma once

#include "gen/design/design.hpp"

namespace colorburst {

struct Memory {
  Family family;
  int blocks;  // left for the source

  // Blocks for a memory of this many words.
  [[nodiscard]] int cost(int words, int bits) const;
  // Yosys takes milliseconds over each word of a table, so a picture's pixels are packed. Wider
  // words cost logic, which an ECP5 can spare.
  [[nodiscard]] int pixels_per_word() const { return family == Family::ice40 ? 4 : 16; }
};

// A bare core is planned as for the smallest iCE40, unless the design says otherwise.
[[nodiscard]] Memory source_memory(const Design& design);

}  // namespace colorburst
