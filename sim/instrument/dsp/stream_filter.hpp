// A low-pass filter on a stream of samples, which keeps one in every `step`. It has no delay.
#pragma once

#include "sim/instrument/dsp/low_pass.hpp"

namespace colorburst::instrument {

class StreamFilter {
 public:
  // `opening` gives the rate, the index of the first sample, and any samples that are in hand.
  StreamFilter(Trace opening, double cutoff, double half_width, std::int64_t step = 1);

  // Append to this, and then drain().
  [[nodiscard]] std::vector<float>& input() { return input_.samples; }
  // Extends `output` as far as the input allows: to its very end, if no more will come.
  void drain(std::vector<float>& output, bool ended = false);

 private:
  LowPass band_;
  std::int64_t step_;
  std::int64_t next_;  // The input sample under the next output sample.
  Trace input_;        // What the filter still needs.
};

}  // namespace colorburst::instrument
