// The modulated staircase: how gain and phase change with brightness (ITU-R BT.1439).
#pragma once

#include "sim/instrument/meters/bands.hpp"

namespace colorburst::instrument {

// Each is peak to peak over the six treads.
struct Linearity {
  double gain;   // % of the subcarrier on the lowest tread.
  double phase;  // Degrees.
  double luma;   // % of the tallest riser.
};

// Empty unless the band holds six rising treads that all carry subcarrier.
[[nodiscard]] std::optional<Linearity> measure_staircase(const Band& band, const Components& parts,
                                                         const Identity& identity);

}  // namespace colorburst::instrument
