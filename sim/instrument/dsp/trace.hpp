// A stretch of samples that knows its place in the capture. Times are seconds from the start.
#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>
#include "sim/instrument/dsp/units.hpp"

namespace colorburst::instrument {

enum class Window { flat, hann };

// A level with a sine wave on it.
struct Tone {
  double level = 0;
  Phasor phasor;
  double residual = 0;  // The rms of what the fit leaves.
};

struct Trace {
  double rate = 1;
  std::int64_t first = 0;  // The index in the capture of samples[0].
  std::vector<float> samples{};

  [[nodiscard]] std::int64_t end_index() const { return first + std::ssize(samples); }
  [[nodiscard]] double time_of(std::int64_t index) const {
    return static_cast<double>(index) / rate;
  }
  // The first sample at or after `time`.
  [[nodiscard]] std::int64_t index_at(double time) const {
    return static_cast<std::int64_t>(std::ceil(time * rate));
  }
  [[nodiscard]] Interval extent() const { return {time_of(first), time_of(end_index())}; }

  // Beyond its ends, a trace holds its first and last values.
  [[nodiscard]] float sample(std::int64_t index) const;
  [[nodiscard]] double at(double time) const;  // By cubic interpolation.

  // These three keep to the part of `interval` that the trace holds.
  [[nodiscard]] Trace copy(Interval interval) const;
  [[nodiscard]] std::span<float> part(Interval interval);
  [[nodiscard]] std::optional<std::int64_t> index_of_highest(Interval interval) const;

  void drop_before(std::int64_t index);

  [[nodiscard]] double mean(Interval interval, Window window = Window::flat) const;
  // By least squares, so it needs neither whole cycles nor many samples in each.
  [[nodiscard]] Tone fit_tone(Interval interval, double frequency,
                              Window window = Window::hann) const;
  // When the one edge in `interval` passes `level`. Noise that crosses back does not bias it.
  [[nodiscard]] std::optional<double> crossing(Interval interval, double level) const;
};

}  // namespace colorburst::instrument
