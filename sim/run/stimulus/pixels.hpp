// Feeds a picture to a core's pixel ports, in place of the user's logic.
#pragma once

#include <optional>
#include <string>

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"

namespace colorburst {

// Whether the design has pixel ports for the bench to drive.
[[nodiscard]] bool is_fed(const Design& design);

// Drives every input of the pixel interface.
void add_feed(Module& bench, const Mode& mode, bool divided_clock);

// The file for bench_picture: `input`, or else a colour chart, in the source's format.
[[nodiscard]] std::string feed_file(const Mode& mode, const std::optional<fs::path>& input);

}  // namespace colorburst
