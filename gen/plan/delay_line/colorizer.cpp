#include "gen/plan/delay_line/colorizer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <optional>

#include "gen/plan/delay_line/locked_clock.hpp"
#include "gen/plan/luma_filter.hpp"
#include "gen/plan/output/combiner.hpp"

namespace colorburst {
namespace {

// Phases are in cycles throughout.
using Phasor = std::complex<double>;
using Angles = std::array<double, 14>;

constexpr double turn = 2 * std::numbers::pi;
constexpr int offset_bits = 8;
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

// How much of the subcarrier is left by holding each sample, and by the filter.
double carried(const Design& design, double ratio) {
  if (design.output.signal == Signal::rf) return 1;  // the modulator has neither
  return hold_gain(ratio) *
         std::abs(combiner_filter().response(design.standard.subcarrier.value()));
}

// The phase at reset that puts +U at zero on the sync edge of line 1 (SC/H), for a subcarrier
// that takes `latency` clocks to reach the pins.
double start_phase(const Design& design, Frequency clock, const Raster& raster, double ratio,
                   int latency) {
  const Network network = combiner_filter();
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

  const double ideal = start_phase(design, clock, raster, ratio.value(), 3);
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

  const double gain = std::abs(nearest_pair(made[0]).phasor) * carried(design, ratio.value());
  return Colorizer{taps, plan_subcarrier(ratio, offset_bits, 0), 360 * error, gain};
}

// How far the two pins' average edge is ahead of the accumulator's phase.
double mean_lead(const PhaseOffsets& line) {
  return -(line.carry_error ? line.half_clock + 0.5 : line.half_clock / 2.0) / 256;
}

// cb_colorizer, a clock at a time.
struct ChromaPins {
  const PhaseOffsets& line;
  int carry;
  int sign = 0;

  int level(int angle) {
    const int past_edge = angle & 127;
    const bool on_edge = sign != angle >> 7;
    sign = angle >> 7;
    int followed = past_edge < line.half_clock ? 1 : 2;
    if (line.carry_error) {
      followed = on_edge ? std::min((past_edge + carry) / line.half_clock, 2) : 2;
      if (on_edge) carry += past_edge - followed * line.half_clock;
    }
    return (followed - 1) * (1 - 2 * sign);
  }
};

// Running totals for a least-squares fit of the subcarrier to any stretch of the pins' output.
struct Totals {
  Phasor sum;
  Phasor image;
  int level = 0;
};

std::vector<Totals> running_totals(ChromaPins pins, double ratio, double start, int clocks) {
  std::vector<Totals> totals(1);
  pins.sign = static_cast<int>(2 * (start + 1 - ratio) + 1e-9) & 1;
  Phasor carrier = std::polar(1.0, -turn * (start + mean_lead(pins.line)));
  const Phasor advance = std::polar(1.0, -turn * ratio);
  for (int clock = 0; clock < clocks; ++clock, carrier *= advance) {
    const int level = pins.level(static_cast<int>(256 * (start + ratio * clock) + 1e-9) & 255);
    totals.push_back({totals.back().sum + Phasor(0, level) * carrier,
                      totals.back().image + carrier * carrier, totals.back().level + level});
  }
  return totals;
}

struct Wander {
  double least = 0;
  double most = 0;
};

// The range of phase errors in a stretch of `clocks`, wherever it starts. A receiver may take all
// of it or only its whole cycles. A clock that is locked to the subcarrier meets one `phase` only.
Wander wander(const PhaseOffsets& line, double ratio, int clocks, bool burst,
              std::optional<double> phase) {
  const auto whole_cycles = static_cast<int>(std::lround(std::floor(clocks * ratio) / ratio));
  const int cycle = static_cast<int>(std::ceil(1 / ratio));
  // With a carried error a burst is not like the middle of a long run, so each start is a trial.
  // Its first clock may be one of rest, and so go unseen.
  const bool fresh = line.carry_error && burst;
  const int starts = fresh ? 2 : cycle;
  const int trials = (phase ? line.half_clock : 128) * (fresh ? cycle : 1);
  Wander range{1, -1};
  for (int trial = 0; trial < trials; ++trial) {
    // The carried error is cleared before a burst, and may be anything in a picture.
    const int carry = burst ? line.half_clock / 2 : trial % line.half_clock;
    const double first = phase ? *phase + ratio * trial : ratio * trial / 128;
    const auto totals = running_totals({line, carry}, ratio, first, starts + clocks);
    for (int start = 0; start < starts; ++start) {
      for (const int length : {clocks - (fresh ? start : 0), whole_cycles}) {
        const Phasor sum = totals[start + length].sum - totals[start].sum;
        const Phasor image = totals[start + length].image - totals[start].image;
        const double error = std::arg(sum + image * std::conj(sum) / (1.0 * length)) / turn;
        range = {std::min(range.least, error), std::max(range.most, error)};
      }
    }
  }
  return range;
}

// The most that a bar can be off the burst of its own line.
double worst_hue(const PhaseOffsets& line, const Subcarrier& subcarrier, const Raster& raster,
                 const Angles& wanted) {
  const double ratio = subcarrier.cycles_per_clock.value();
  const bool locked = subcarrier.cycles_per_clock.numerator() == 1;
  std::array<Wander, 14> errors;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    const bool burst = i % 7 == 0;
    const int clocks = burst ? raster.burst_end - raster.burst_start : raster.active_clocks() / 10;
    const double phase = (subcarrier.start + line.offsets.at(i)) / 256.0;
    errors.at(i) = locked  ? wander(line, ratio, clocks, burst, phase)
                   : i < 2 ? wander(line, ratio, clocks, burst, std::nullopt)
                           : errors.at(burst ? 0 : 1);
  }
  const auto rounding = [&](std::size_t i) {
    return wrapped(line.offsets.at(i) / 256.0 - wanted.at(i));
  };
  double worst = 0;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    const std::size_t burst = i / 7 * 7;
    if (i == burst) continue;
    const double offset = rounding(i) - rounding(burst);
    worst = std::max({worst, errors.at(i).most + offset - errors.at(burst).least,
                      errors.at(burst).most - offset - errors.at(i).least});
  }
  return worst;
}

// At the pins, for a swing of one.
struct BurstShape {
  double amplitude = 0;
  double off_centre = 0;  // the most that its mean can be
};

// An edge early in a clock rests the pins for that clock and a late one does not. Most clocks see
// as many of each, but one that repeats against the subcarrier within a few cycles may see only
// one kind, or one kind rising and the other falling.
BurstShape burst_shape(const PhaseOffsets& line, const Subcarrier& subcarrier,
                       const Raster& raster) {
  constexpr int longest_repeat = 64;
  if (subcarrier.cycles_per_clock.denominator() > longest_repeat)
    return {4 / std::numbers::pi * std::cos(turn * line.half_clock / 512), 0};
  const double ratio = subcarrier.cycles_per_clock.value();
  const auto period = static_cast<int>(subcarrier.cycles_per_clock.denominator());
  const int clocks = ((raster.burst_end - raster.burst_start) / period + 1) * period;
  // An even period is symmetrical, but for an edge at each end that a carried error moves. An odd
  // one is not, and a receiver may clamp on only half of the burst.
  const bool even = period % 2 == 0;
  const int moved = even && line.carry_error ? 2 : 0;
  const int clamp = even ? clocks : (clocks / period + 1) / 2 * period;
  BurstShape shape;
  for (const int offset : {line.offsets[0], line.offsets[7]}) {
    for (int start = 0; start < period; ++start) {
      const double phase = (subcarrier.start + offset) / 256.0 + ratio * start;
      const auto totals = running_totals({line, line.half_clock / 2}, ratio, phase, clocks);
      shape.amplitude += std::abs(totals.back().sum) / period / clocks;
      for (int from = 0; from + clamp <= clocks; from += period) {
        const int excess = std::abs(totals[from + clamp].level - totals[from].level) - moved;
        shape.off_centre = std::max(shape.off_centre, excess / (1.0 * clamp));
      }
    }
  }
  return shape;
}

// A receiver clamps on the back porch, so a burst that is off centre moves every level.
std::string burst_centre_doubt(const Design& design, Frequency clock, const Raster& raster,
                               const Colorizer& colorizer) {
  const double most_millivolts = design.profile == Profile::broadcast ? 4 : 12;
  const double mean =
      burst_shape(std::get<PhaseOffsets>(colorizer.line), colorizer.subcarrier, raster).off_centre;
  const double millivolts = mean * target_levels(design).burst / 2 / colorizer.gain;
  if (millivolts <= most_millivolts) return "";
  return design.settings.locate(
      "clock",
      fmt::format(R"(at {} the delay line's burst could be {:.1f} mV off blanking, and {} )"
                  R"(is the limit. Use "27 MHz" or "54 MHz".)",
                  format_frequency(clock), millivolts, most_millivolts));
}

// A clock just off a multiple of the subcarrier drifts through each of those shapes, and a drift
// slower than a frame does not average out. Only broadcast limits are tight enough to show it.
std::string slow_beat_doubt(const Design& design, Frequency clock, Rational ratio) {
  constexpr double slowest_beat_hz = 25;
  const long multiple = std::lround(1 / ratio.value());
  const double beat = clock.value() * std::abs(static_cast<double>(multiple) * ratio.value() - 1);
  const bool odd = multiple % 2 == 1;
  const bool matters = multiple < 32 && design.profile == Profile::broadcast;
  if (ratio.numerator() == 1 || beat >= slowest_beat_hz || !matters) return "";
  return design.settings.locate(
      "clock",
      fmt::format(
          R"({} is so near {} times the subcarrier that the burst would drift in size and phase. )"
          R"(Use "{}".)",
          format_frequency(clock), multiple,
          format_frequency(odd ? megahertz(27) : design.standard.subcarrier * multiple)));
}

Colorizer plan_offsets(const Design& design, Frequency clock, const Raster& raster, Rational exact,
                       bool carry_error) {
  const double ratio = exact.value();
  const Angles wanted = selector_angles(design);
  PhaseOffsets line{phase_steps(ratio / 2, offset_bits), carry_error, {}};
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    line.offsets.at(i) = phase_steps(wanted.at(i), offset_bits);
  }
  const Subcarrier subcarrier = plan_subcarrier(
      exact, offset_bits, start_phase(design, clock, raster, ratio, 2) - mean_lead(line));
  const double gain = burst_shape(line, subcarrier, raster).amplitude * carried(design, ratio);
  return {line, subcarrier, 360 * worst_hue(line, subcarrier, raster, wanted), gain};
}

Colorizer plan_line(const Design& design, Frequency clock, const Raster& raster) {
  const Rational ratio = subcarrier_ratio(design, clock);
  if (const auto taps = plan_taps(design, clock, raster, ratio)) return *taps;

  Colorizer best = plan_offsets(design, clock, raster, ratio, false);
  if (best.hue_error > 360 * hue_aim) best = plan_offsets(design, clock, raster, ratio, true);
  if (best.hue_error > 360 * hue_limit && !design.encoder.monochrome) {
    design.settings.refuse(
        "clock", fmt::format(R"(at {} the delay line's hues could be {:.1f} degrees off, and 5 )"
                             R"(is the limit. Use "27 MHz" or "54 MHz".)",
                             format_frequency(clock), best.hue_error));
  }
  return best;
}

}  // namespace

// A monochrome design has its line planned too, so that it is wired as the colour one is.
Colorizer plan_colorizer(const Design& design, Frequency clock, const Raster& raster) {
  Colorizer colorizer = plan_line(design, clock, raster);
  if (design.encoder.monochrome) colorizer.hue_error = 0;
  if (design.encoder.luma_edge) {
    colorizer.smear =
        static_cast<int>(plan_smear(design, clock, combiner_filter()).taps.size() / 2);
  }
  return colorizer;
}

std::string locked_clock_warning(const Design& design, Frequency clock, const Raster& raster,
                                 const Colorizer& colorizer) {
  if (design.encoder.monochrome || std::holds_alternative<Taps>(colorizer.line)) return "";
  std::string doubt = burst_centre_doubt(design, clock, raster, colorizer);
  return doubt.empty() ? slow_beat_doubt(design, clock, subcarrier_ratio(design, clock)) : doubt;
}

}  // namespace colorburst
