// Test patterns as tables of runs, for cb_pattern.
#pragma once

#include <vector>

#include "gen/plan/raster.hpp"

namespace colorburst {

struct PatternTables {
  int start = 0;                // clocks after sync
  std::vector<int> first_runs;  // for each line of the field
  std::vector<int> lengths;     // clocks, less one
  std::vector<int> luma;        // white is 1020
  std::vector<int> r_y;
  std::vector<int> b_y;
};

[[nodiscard]] PatternTables plan_pattern(const Design& design, Frequency clock,
                                         const Raster& raster, const PixelGrid& grid);

}  // namespace colorburst
