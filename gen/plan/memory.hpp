// Block RAM: how much a source may use, and how much a table takes.
#pragma once

#include "gen/design.hpp"

namespace colorburst {

struct Memory {
  Family family;
  int blocks;  // left for the source

  // Blocks for a memory of this many words.
  [[nodiscard]] int cost(int words, int bits) const;
};

// A bare core is planned as for the smallest iCE40, unless the design says otherwise.
[[nodiscard]] Memory source_memory(const Design& design);

}  // namespace colorburst
