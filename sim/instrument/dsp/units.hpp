// Seconds, radians, decibels, phasors and intervals.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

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

inline double decibels(double ratio) { return 20 * std::log10(std::max(ratio, 1e-9)); }

// The weight of point `n` in a Hann window of `size` points. The weights average 1.
inline double hann_weight(std::size_t n, std::size_t size) {
  return 1 - std::cos(turn * (static_cast<double>(n) + 0.5) / static_cast<double>(size));
}

struct Interval {
  double from = 0;
  double to = 0;

  [[nodiscard]] double length() const { return to - from; }
  [[nodiscard]] double middle() const { return (from + to) / 2; }
  [[nodiscard]] Interval after(double origin) const { return {origin + from, origin + to}; }
  [[nodiscard]] Interval inset(double margin) const { return {from + margin, to - margin}; }
};

}  // namespace colorburst::instrument
