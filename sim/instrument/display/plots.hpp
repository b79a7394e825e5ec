// The waveform monitor, the spectrum analyser and the vectorscope. Each gives an empty picture,
// with the reason, if the capture has nothing for it to show.
#pragma once

#include "sim/instrument/analysis.hpp"
#include "sim/instrument/display/picture.hpp"

namespace colorburst::instrument {

[[nodiscard]] Picture plot_line(const Analysis& analysis);
[[nodiscard]] Picture plot_vertical_interval(const Analysis& analysis);
[[nodiscard]] Picture plot_spectrum(const Analysis& analysis);  // Only for RF.
// `options` may hold the palette that the hues were judged against.
[[nodiscard]] Picture plot_vectors(const Analysis& analysis, const CheckOptions& options);

}  // namespace colorburst::instrument
