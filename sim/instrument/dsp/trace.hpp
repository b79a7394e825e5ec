// A stretch of samples that knows its place in the capture. Times are seconds from the start.
#pragma once

#include <cmath>
#include <complex>
#include <cstdint>
#include <numbers>
#include <optional>
#include <span>
#include <vector>

namespace colorburst::instrument {

constexpr double us = 1e-6;
constexpr double ns = 1e-9;
constexpr double turn = 2 * std::numbers::pi;
constexpr double degree = turn / 360;

// U + jV: the wave U sin θ + V cos θ.
using Phasor = std::complex<double>;

// The phase θ that a carrier has reached at `time`, as a unit phasor.
inline Phasor carrier_at(double frequency, double time) {
  const double cycles = frequency * time;
  return std::polar(1.0, turn * (cycles - std::floor(cycles)));
}

struct Interval {
  double from = 0;
  double to = 0;

  [[nodiscard]] double length() const { return to - from; }
  [[nodiscard]] double middle() const { return (from + to) / 2; }
  [[nodiscard]] Interval after(double origin) const { return {origin + from, origin + to}; }
  [[nodiscard]] Interval inset(double margin) const { return {from + margin, to - margin}; }
};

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

  [[nodiscard]] Trace copy(Interval interval) const;
  void drop_before(std::int64_t index);

  [[nodiscard]] double mean(Interval interval, Window window = Window::flat) const;
  // By least squares, so it needs neither whole cycles nor many samples in each.
  [[nodiscard]] Tone fit_tone(Interval interval, double frequency,
                              Window window = Window::hann) const;
  // When the one edge in `interval` passes `level`. Noise that crosses back does not bias it.
  [[nodiscard]] std::optional<double> crossing(Interval interval, double level) const;
};

}  // namespace colorburst::instrument
