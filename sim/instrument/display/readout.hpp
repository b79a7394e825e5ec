// Figures from the report, as the plots letter them.
#pragma once

#include "sim/instrument/display/canvas.hpp"
#include "sim/instrument/report/report.hpp"

namespace colorburst::instrument {

// "sync width 4.55 µs (4.6 to 4.8) FAIL". The row must have a value.
[[nodiscard]] std::string readout(const Measurement& row);
[[nodiscard]] Colour24 verdict_ink(const Measurement& row);

// The readout in its verdict's ink, with the limit on a second line. `at` is between the two.
void draw_folded_readout(Canvas& canvas, Point at, const Measurement& row);

}  // namespace colorburst::instrument
