#include "sim/instrument/dsp/trace.hpp"

#include <algorithm>

namespace colorburst::instrument {
namespace {

// The cosine of an angle that grows in equal steps, for one multiplication a step.
class Oscillator {
 public:
  // Both are unit phasors.
  Oscillator(Phasor start, Phasor step)
      : gain_(2 * step.real()), coming_(start.real()), last_((start * std::conj(step)).real()) {}
  double next() {
    const double value = coming_;
    coming_ = gain_ * value - last_;
    last_ = value;
    return value;
  }

 private:
  double gain_, coming_, last_;
};

// Calls visit(sample, weight) for each sample in the interval.
template <typename Visit>
void weigh(const Trace& trace, Interval interval, Window window, Visit visit) {
  const std::int64_t from = trace.index_at(interval.from);
  const std::int64_t to = trace.index_at(interval.to);
  if (to <= from) return;
  if (window == Window::flat) {
    for (std::int64_t n = from; n < to; ++n) visit(trace.sample(n), 1.0);
    return;
  }
  const double pace = turn / interval.length();
  Oscillator hann(std::polar(1.0, pace * (trace.time_of(from) - interval.from)),
                  std::polar(1.0, pace / trace.rate));
  for (std::int64_t n = from; n < to; ++n) visit(trace.sample(n), 1 - hann.next());
}

// The places in `samples` where an interval starts and ends.
std::pair<std::int64_t, std::int64_t> offsets_of(const Trace& trace, Interval interval) {
  const std::int64_t from =
      std::clamp(trace.index_at(interval.from), trace.first, trace.end_index());
  const std::int64_t to = std::clamp(trace.index_at(interval.to), from, trace.end_index());
  return {from - trace.first, to - trace.first};
}

}  // namespace

float Trace::sample(std::int64_t index) const {
  return samples[static_cast<std::size_t>(std::clamp(index, first, end_index() - 1) - first)];
}

double Trace::at(double time) const {
  const double whole = std::floor(time * rate);
  const double x = time * rate - whole;
  const auto n = static_cast<std::int64_t>(whole);
  const double a = sample(n - 1), b = sample(n), c = sample(n + 1), d = sample(n + 2);
  return b + x / 2 * (c - a + x * (2 * a - 5 * b + 4 * c - d + x * (3 * (b - c) + d - a)));
}

Trace Trace::copy(Interval interval) const {
  const auto [from, to] = offsets_of(*this, interval);
  return {rate, first + from, {samples.begin() + from, samples.begin() + to}};
}

std::span<float> Trace::part(Interval interval) {
  const auto [from, to] = offsets_of(*this, interval);
  return {samples.begin() + from, samples.begin() + to};
}

std::optional<std::int64_t> Trace::index_of_highest(Interval interval) const {
  const auto [from, to] = offsets_of(*this, interval);
  if (from == to) return std::nullopt;
  return first + (std::max_element(samples.begin() + from, samples.begin() + to) - samples.begin());
}

void Trace::drop_before(std::int64_t index) {
  const std::int64_t count = std::clamp(index, first, end_index()) - first;
  samples.erase(samples.begin(), samples.begin() + count);
  first += count;
}

double Trace::mean(Interval interval, Window window) const {
  double sum = 0, total = 0;
  weigh(*this, interval, window, [&](double x, double weight) {
    sum += weight * x;
    total += weight;
  });
  return total > 0 ? sum / total : at(interval.middle());
}

Tone Trace::fit_tone(Interval interval, double frequency, Window window) const {
  const Phasor start = carrier_at(frequency, time_of(index_at(interval.from)));
  const Phasor step = std::polar(1.0, turn * frequency / rate);
  Oscillator sine({start.imag(), -start.real()}, step), cosine(start, step);
  double total = 0, x = 0, s = 0, c = 0, xx = 0, xs = 0, xc = 0, ss = 0, sc = 0, cc = 0;
  weigh(*this, interval, window, [&](double value, double weight) {
    const double sin = sine.next(), cos = cosine.next();
    const double wx = weight * value, ws = weight * sin, wc = weight * cos;
    total += weight, x += wx, s += ws, c += wc;
    xx += wx * value, xs += wx * sin, xc += wx * cos;
    ss += ws * sin, sc += ws * cos, cc += wc * cos;
  });
  if (total <= 0) return {};

  // Taking out the means leaves two normal equations.
  xx -= x * x / total, xs -= x * s / total, xc -= x * c / total;
  ss -= s * s / total, sc -= s * c / total, cc -= c * c / total;
  const double determinant = ss * cc - sc * sc;
  const bool solvable = determinant > 1e-4 * total * total;
  const double u = solvable ? (xs * cc - xc * sc) / determinant : 0;
  const double v = solvable ? (xc * ss - xs * sc) / determinant : 0;
  return {
      (x - u * s - v * c) / total, {u, v}, std::sqrt(std::max(0.0, xx - u * xs - v * xc) / total)};
}

std::optional<double> Trace::crossing(Interval interval, double level) const {
  const std::int64_t from = index_at(interval.from), to = index_at(interval.to);
  const bool falling =
      mean({interval.from, interval.middle()}) > mean({interval.middle(), interval.to});
  const auto before = [&](double value) { return (value > level) == falling; };

  // Counting the samples on the near side finds the edge however often noise crosses the level.
  std::int64_t edge = from;
  for (std::int64_t n = from; n < to; ++n) edge += before(sample(n)) ? 1 : 0;
  if (edge == from || edge >= to) return std::nullopt;

  Interval bracket{time_of(edge - 1), time_of(edge)};
  if (!before(sample(edge - 1)) || before(sample(edge))) return bracket.middle();
  for (int halvings = 0; halvings < 11; ++halvings) {
    const double middle = bracket.middle();
    (before(at(middle)) ? bracket.from : bracket.to) = middle;
  }
  return bracket.middle();
}

}  // namespace colorburst::instrument
