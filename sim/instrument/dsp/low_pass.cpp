#include "sim/instrument/dsp/low_pass.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace colorburst::instrument {
namespace {

// Separate sums, so that the compiler may use vector instructions.
constexpr std::int64_t lanes = 8;

double blackman(double x) {
  return std::abs(x) >= 1 ? 0 : 0.42 + 0.5 * std::cos(turn / 2 * x) + 0.08 * std::cos(turn * x);
}

double sinc(double angle) { return angle == 0 ? 1 : std::sin(angle) / angle; }

}  // namespace

LowPass::LowPass(double rate, double cutoff, double half_width, std::int64_t phases)
    : taps_(lanes * static_cast<std::int64_t>(std::ceil(2 * half_width * rate / lanes))),
      phases_(phases) {
  cutoff = std::min(cutoff, rate / 2);
  for (std::int64_t phase = 0; phase < phases; ++phase) {
    const double between = static_cast<double>(phase) / static_cast<double>(phases);
    for (std::int64_t tap = 1 - reach(); tap <= reach(); ++tap) {
      const double time = (static_cast<double>(tap) - between) / rate;
      kernels_.push_back(
          static_cast<float>(sinc(turn * cutoff * time) * blackman(time / half_width)));
    }
    const auto kernel = std::span(kernels_).last(static_cast<std::size_t>(taps_));
    const float gain = std::accumulate(kernel.begin(), kernel.end(), 0.0F);
    for (float& weight : kernel) weight /= gain;
  }
}

float LowPass::at(const Trace& trace, double time) const {
  const std::int64_t fine =
      std::llround(std::max(0.0, time) * trace.rate * static_cast<double>(phases_));
  return at_index(trace, fine / phases_, fine % phases_);
}

float LowPass::at_index(const Trace& trace, std::int64_t index, std::int64_t phase) const {
  const float* kernel = kernels_.data() + phase * taps_;
  const std::int64_t from = index + 1 - reach();
  std::array<float, lanes> sums{};
  if (from < trace.first || from + taps_ > trace.end_index()) {
    for (std::int64_t tap = 0; tap < taps_; ++tap)
      sums[0] += kernel[tap] * trace.sample(from + tap);
    return sums[0];
  }
  const float* samples = trace.samples.data() + (from - trace.first);
  for (std::int64_t tap = 0; tap < taps_; tap += lanes) {
#pragma GCC unroll 8
    for (std::int64_t lane = 0; lane < lanes; ++lane) {
      sums[lane] += kernel[tap + lane] * samples[tap + lane];
    }
  }
  return std::accumulate(sums.begin(), sums.end(), 0.0F);
}

}  // namespace colorburst::instrument
