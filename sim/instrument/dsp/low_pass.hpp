// A windowed-sinc low-pass filter that can be read between samples, and has no delay.
#pragma once

#include "sim/instrument/dsp/trace.hpp"

namespace colorburst::instrument {

class LowPass {
 public:
  // It looks `half_width` seconds each way, and resolves time to 1 / `phases` of a sample.
  LowPass(double rate, double cutoff, double half_width, std::int64_t phases = 128);

  [[nodiscard]] std::int64_t reach() const { return taps_ / 2; }  // In samples.
  [[nodiscard]] float at(const Trace& trace, double time) const;
  [[nodiscard]] float at_index(const Trace& trace, std::int64_t index,
                               std::int64_t phase = 0) const;

 private:
  std::int64_t taps_;
  std::int64_t phases_;
  std::vector<float> kernels_;  // One after another, for each phase.
};

}  // namespace colorburst::instrument
