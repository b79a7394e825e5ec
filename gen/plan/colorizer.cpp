#include "gen/plan/colorizer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <optional>

#include "gen/plan/combiner.hpp"

namespace colorburst {
namespace {

// Phases are in cycles throughout.
using Phasor = std::complex<double>;
using Angles = std::array<double, 14>;

constexpr double turn = 2 * std::numbers::pi;
constexpr int phase_bits = 8;
constexpr double hue_aim = 4.0 / 360;
constexpr double hue_limit = 5.0 / 360;

double wrapped(double phase) { return std::remainder(phase, 1.0); }

// Each selector address as an angle from +U. PAL swings the burst and mirrors the hues.
Angles selector_angles(const Design& design) {
  const bool pal = design.standard.pal;
  Angles angles{};
  for (std::size_t address = 0; address < 7; ++address) {
    const double lag = address == 0 ? (pal ? 45 : 0) : design.encoder.hues.at(address - 1);
    angles.at(address) = (180 - lag) / 360;
    angles.at(address + 7) = pal ? -angles.at(address) : angles.at(address);
  }
  return angles;
}

// What is left when a table of `made` angles is judged against its own burst.
double worst_hue(const Angles& made, const Angles& wanted) {
  double worst = 0;
  for (std::size_t i = 0; i < made.size(); ++i) {
    const std::size_t burst = i / 7 * 7;
    worst = std::max(
        worst, std::abs(wrapped(made.at(i) - wanted.at(i) - made.at(burst) + wanted.at(burst))));
  }
  return worst;
}

// Holding each sample for a clock costs a little amplitude.
double hold_gain(double ratio) { return std::sin(turn * ratio / 2) / (turn * ratio / 2); }

// The phase at reset that puts +U at zero on the sync edge of line 1 (SC/H), for a subcarrier
// that takes `latency` clocks to reach the pins.
double start_phase(const Design& design, Frequency clock, const Raster& raster,
                   const Network& network, double ratio, int latency) {
  // An edge on the clock before its exact time is early by this much on average.
  const double early = 0.5 - 0.5 / static_cast<double>(raster.line.denominator());
  const double sync_edge = 1 + Colorizer::sync_latency + network.edge_delay() * clock.value() +
                           raster.line_one * raster.half_line().value() - early;
  const double filter = std::arg(network.response(design.standard.subcarrier.value())) / turn;
  return ratio * (0.5 + latency - sync_edge) - filter;
}

// A tap and an inverted tap, half a cycle apart or one clock short of it.
struct TapPair {
  int first;
  int second;
  Phasor phasor;  // against the reference
};

std::vector<TapPair> tap_pairs(int length) {
  const auto reference = [length](int clock) { return (clock + 2 * length) % length * 2 < length; };
  std::vector<TapPair> pairs;
  for (int first = 0; first < length; ++first) {
    for (const int apart : {length / 2, length / 2 + 1}) {
      TapPair pair{first, (first + apart) % length, 0};
      for (int clock = 0; clock < length; ++clock) {
        const double level = static_cast<double>(reference(clock - pair.first)) -
                             static_cast<double>(reference(clock - pair.second));
        pair.phasor += std::polar(2.0 / length, -turn * clock / length) * Phasor(0, level);
      }
      pairs.push_back(pair);
    }
  }
  return pairs;
}

std::optional<Colorizer> plan_taps(const Design& design, Frequency clock, const Raster& raster,
                                   Rational ratio) {
  if (ratio.numerator() != 1) return std::nullopt;
  const int length = static_cast<int>(ratio.denominator());
  const std::vector<TapPair> pairs = tap_pairs(length);
  const auto angle_of = [](const TapPair& pair) { return std::arg(pair.phasor) / turn; };
  const auto nearest_pair = [&](double angle) {
    return *std::min_element(pairs.begin(), pairs.end(), [&](const auto& a, const auto& b) {
      return std::abs(wrapped(angle_of(a) - angle)) < std::abs(wrapped(angle_of(b) - angle));
    });
  };

  // The network's phase does not depend on its resistors, so any gain will do to find it.
  const double ideal =
      start_phase(design, clock, raster, plan_combiner(design, 1), ratio.value(), 3);
  const Angles wanted = selector_angles(design);
  const double origin = angle_of(nearest_pair(ideal + wanted[0])) - wanted[0];
  Taps taps{length, {}, {}};
  Angles made{};
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    const TapPair pair = nearest_pair(origin + wanted.at(i));
    taps.first.at(i) = pair.first;
    taps.second.at(i) = pair.second;
    made.at(i) = angle_of(pair);
  }
  const double error =
      std::max(worst_hue(made, wanted), std::abs(wrapped(made[7] - origin - wanted[7])));
  const bool misses_sch =
      design.profile == Profile::broadcast && std::abs(wrapped(origin - ideal)) > 8.0 / 360;
  if (error > hue_aim || misses_sch) return std::nullopt;

  const double gain = std::abs(nearest_pair(made[0]).phasor) * hold_gain(ratio.value());
  return Colorizer{taps, plan_subcarrier(ratio, phase_bits, 0), 360 * error,
                   plan_combiner(design, gain)};
}

// The dither of cb_colorizer: a quarter cycle, and the half-cycle's Gray code with its bits
// reversed.
int dither(const PhaseOffsets& line, int half_cycle) {
  if (line.dither_bits == 0) return 0;
  const int edges = 2 << line.dither_bits;
  const int gray = (half_cycle % edges) ^ (half_cycle % edges >> 1);
  int reversed = 0;
  for (int bit = 0; bit <= line.dither_bits; ++bit) {
    reversed = reversed << 1 | (gray >> bit & 1);
  }
  return 64 + line.half_clock * reversed / edges;
}

// How far the two pins' average edge is from the accumulator's phase.
double mean_lead(const PhaseOffsets& line) {
  const int edges = 2 << line.dither_bits;
  double sum = 0;
  for (int edge = 0; edge < edges; ++edge) sum += dither(line, edge);
  return (sum / edges - line.half_clock / 2.0) / 256;
}

// Running totals for a least-squares fit of the subcarrier to any stretch of the pins' output.
struct Totals {
  Phasor sum;
  Phasor image;
};

std::vector<Totals> running_totals(const PhaseOffsets& line, double ratio, double start,
                                   int clocks) {
  std::vector<Totals> totals(1);
  Phasor carrier = std::polar(1.0, -turn * (start + mean_lead(line)));
  const Phasor advance = std::polar(1.0, -turn * ratio);
  for (int clock = 0; clock < clocks; ++clock, carrier *= advance) {
    const int phase = static_cast<int>(256 * (start + ratio * clock));
    const int angle = phase + dither(line, phase >> 7) + 256;
    const int level = 1 - (angle >> 7 & 1) - ((angle - line.half_clock) >> 7 & 1);
    totals.push_back(
        {totals.back().sum + Phasor(0, level) * carrier, totals.back().image + carrier * carrier});
  }
  return totals;
}

struct Wander {
  double least = 0;
  double most = 0;
};

// The range of phase errors in a stretch of `clocks`, wherever it starts. A receiver may take all
// of it or only its whole cycles.
Wander wander(const PhaseOffsets& line, double ratio, int clocks) {
  const auto whole_cycles = static_cast<int>(std::lround(std::floor(clocks * ratio) / ratio));
  const int starts = static_cast<int>(std::ceil((1 << line.dither_bits) / ratio));
  constexpr int trials = 128;  // within one clock
  Wander range;
  for (int trial = 0; trial < trials; ++trial) {
    const auto totals = running_totals(line, ratio, ratio * trial / trials, starts + clocks);
    for (int start = 0; start < starts; ++start) {
      for (const int length : {clocks, whole_cycles}) {
        const Phasor sum = totals[start + length].sum - totals[start].sum;
        const Phasor image = totals[start + length].image - totals[start].image;
        const double error = std::arg(sum + image * std::conj(sum) / (1.0 * length)) / turn;
        range = {std::min(range.least, error), std::max(range.most, error)};
      }
    }
  }
  return range;
}

Colorizer plan_offsets(const Design& design, Frequency clock, const Raster& raster, Rational exact,
                       int dither_bits) {
  const double ratio = exact.value();
  const Angles wanted = selector_angles(design);
  PhaseOffsets line{phase_steps(ratio / 2, phase_bits), dither_bits, {}};
  Angles made{};
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    line.offsets.at(i) = phase_steps(wanted.at(i), phase_bits);
    made.at(i) = line.offsets.at(i) / 256.0;
  }
  const Wander burst = wander(line, ratio, raster.burst_end - raster.burst_start);
  const Wander bar = wander(line, ratio, raster.active_clocks() / 10);
  const double error =
      worst_hue(made, wanted) + std::max(bar.most - burst.least, burst.most - bar.least);

  const double gain =
      4 / std::numbers::pi * std::cos(turn * line.half_clock / 512) * hold_gain(ratio);
  const Network network = plan_combiner(design, gain);
  const double start = start_phase(design, clock, raster, network, ratio, 2) - mean_lead(line);
  return {line, plan_subcarrier(exact, phase_bits, start), 360 * error, network};
}

}  // namespace

Colorizer plan_colorizer(const Design& design, Frequency clock, const Raster& raster) {
  const Rational ratio = subcarrier_ratio(design, clock);
  if (const auto taps = plan_taps(design, clock, raster, ratio)) return *taps;

  Colorizer best = plan_offsets(design, clock, raster, ratio, 0);
  for (int bits = 1; bits <= 3 && best.hue_error > 360 * hue_aim; ++bits) {
    const Colorizer dithered = plan_offsets(design, clock, raster, ratio, bits);
    if (dithered.hue_error < best.hue_error) best = dithered;
  }
  if (best.hue_error > 360 * hue_limit) {
    design.settings.refuse(
        "clock", fmt::format(R"(at {} the delay line's hues could be {:.1f} degrees off, and 5 )"
                             R"(is the limit. Use "27 MHz" or "54 MHz".)",
                             format_frequency(clock), best.hue_error));
  }
  return best;
}

}  // namespace colorburst
