// How late chroma is against luma.
#pragma once

#include "sim/instrument/meters/bands.hpp"
#include "sim/instrument/meters/bars.hpp"

namespace colorburst::instrument {

struct ChromaDelay {
  double delay = 0;              // Seconds; positive when chroma is late.
  double doubt = 0;              // What noise could account for.
  std::optional<double> gain{};  // Of chroma against luma, from a pulse.
};

// Empty unless the band holds a modulated sine-squared pulse, such as 12.5T or 20T.
[[nodiscard]] std::optional<ChromaDelay> delay_of_pulse(const Components& parts,
                                                        const Identity& identity);

// From the transitions between the bars. Empty if luma and chroma cannot be combed apart.
[[nodiscard]] std::optional<ChromaDelay> delay_of_bars(const Bars& bars, const Identity& identity);

}  // namespace colorburst::instrument
