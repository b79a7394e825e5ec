// The low-pass filter at a TV's input, for captures with noise or images above the video band.
#pragma once

#include "sim/instrument/dsp/low_pass.hpp"

namespace colorburst::instrument {

// Flat to 6 MHz and closed from 11 MHz, so a 140 ns edge keeps its shape. It has no delay.
class VideoFilter {
 public:
  // Takes over the samples read so far.
  explicit VideoFilter(Trace opening);

  // Whether the still parts of the signal carry noise that the filter would remove.
  [[nodiscard]] static bool is_needed(const Trace& trace, double sync_depth);

  [[nodiscard]] std::vector<float>& input() { return raw_.samples; }
  // Extends `output` as far as the input allows: to its very end, if no more will come.
  void drain(Trace& output, bool ended);

 private:
  LowPass band_;
  Trace raw_;
};

}  // namespace colorburst::instrument
