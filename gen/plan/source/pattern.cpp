#include "gen/plan/source/pattern.hpp"

#include <array>
#include <cmath>
#include <map>

#include "gen/plan/clock.hpp"
#include "gen/plan/source/test_signals.hpp"

namespace colorburst {

PatternTables plan_pattern(const Design& design, Frequency clock, const Raster& raster,
                           const PixelGrid& grid) {
  constexpr int table_lines = 512;
  constexpr int longest_run = 256;
  const double per_microsecond = clock.value() / 1e6;
  const TestSignal signal(design, raster.active_clocks() / per_microsecond, grid.half_lines / 2);
  // It starts early, so that blanking has something to shape the edge of.
  const int early = clocks_in(0.5, clock);
  PatternTables tables;
  tables.start = raster.active_start - early;

  const auto add_line = [&](int kind) {
    std::array<int, 3> before{};
    for (int n = 0; n <= raster.line.floor() + 1; ++n) {
      const Colour colour = signal.at(kind, (n - early + 0.5) / per_microsecond);
      const auto counts = [](double part) { return static_cast<int>(std::lround(1020 * part)); };
      const std::array now{counts(colour.y), counts(colour.r_y), counts(colour.b_y)};
      if (n > 0 && now == before && tables.lengths.back() < longest_run - 1) {
        ++tables.lengths.back();
        continue;
      }
      before = now;
      tables.lengths.push_back(0);
      tables.luma.push_back(now[0]);
      tables.r_y.push_back(now[1]);
      tables.b_y.push_back(now[2]);
    }
  };

  std::map<int, int> first_runs;
  for (int line = 0; line < table_lines; ++line) {
    const int kind = signal.kind_of(line - grid.top / 2);
    if (first_runs.emplace(kind, std::ssize(tables.lengths)).second) add_line(kind);
    tables.first_runs.push_back(first_runs.at(kind));
  }
  return tables;
}

}  // namespace colorburst
