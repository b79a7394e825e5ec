// The subcarrier, the PAL switch and the bars. Angles are in degrees, anticlockwise from +U.
#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include "tb/gateware/checks.hpp"

namespace colorburst::bench {
namespace {

using Phasor = std::complex<double>;

constexpr double turn = 2 * std::numbers::pi;
constexpr Range five_degrees{-5, 5};

double degrees(Phasor phasor) { return std::arg(phasor) / turn * 360; }
double wrapped(double angle) { return std::remainder(angle, 360); }

// The least-squares fit of a subcarrier that has run at the standard's frequency since clock 0.
// It takes whole cycles, which keeps the square wave's harmonics out of the fit. A burst may be
// two clocks longer than it looks, as a clock that straddles an edge can pass for rest.
Phasor demodulate(const Recording& recording, Stretch stretch) {
  const double ratio = recording.design.system.subcarrier / recording.design.clock();
  const double cycles = std::floor((stretch.size() + 2) * ratio);
  stretch.end = stretch.begin + static_cast<int>(std::lround(cycles / ratio));
  const Phasor advance = std::polar(1.0, -turn * ratio);
  Phasor carrier = std::polar(1.0, -turn * ratio * stretch.begin);
  Phasor sum = 0;
  Phasor image = 0;
  for (const Pins pins : recording.during(stretch)) {
    sum += carrier * static_cast<double>(pins.chroma());
    image += carrier * carrier;
    carrier *= advance;
  }
  const double count = stretch.size();
  return 2.0 * (count * sum - image * std::conj(sum)) / (count * count - std::norm(image));
}

double burst_angle(const Case& design, const Line& line) {
  return 180 - 45 * design.v_switch(line.count);
}

struct Burst {
  const Line* line;
  double angle;  // as measured
  double drift;  // of the subcarrier behind it, unwrapped
};

std::vector<Burst> measure_bursts(const Recording& recording) {
  std::vector<Burst> bursts;
  double drift = 0;
  for (const Line& line : recording.lines) {
    const Stretch stretch = find_burst(recording, line);
    if (stretch.size() == 0) continue;
    const double angle = degrees(demodulate(recording, stretch));
    drift += wrapped(angle - burst_angle(recording.design, line) - drift);
    bursts.push_back({&line, angle, drift});
  }
  return bursts;
}

// From one burst to the next, however many lines lie between them.
void check_swing(const Case& design, const std::vector<Burst>& bursts, Findings& findings) {
  for (std::size_t i = 1; i < bursts.size(); ++i) {
    const Line& line = *bursts[i].line;
    const double swing = burst_angle(design, line) - burst_angle(design, *bursts[i - 1].line);
    findings.require("burst swing", line, wrapped(bursts[i].angle - bursts[i - 1].angle),
                     {swing - 5, swing + 5});
  }
}

constexpr int no_hue = -1;

struct Bar {
  int luma;
  int hue;  // its place in a Palette
};

// White, yellow, cyan, green, magenta, red, blue, black.
constexpr std::array<Bar, 8> bars{{{Pins::white, no_hue},
                                   {Pins::dim, 0},
                                   {Pins::dim, 4},
                                   {Pins::dim, 5},
                                   {Pins::dim, 2},
                                   {Pins::dim, 1},
                                   {Pins::dim, 3},
                                   {Pins::black, no_hue}}};

// A bar without a tenth at each end.
Stretch middle_of_bar(const Recording& recording, const Line& line, int index) {
  const Scanning& scanning = recording.design.system.scanning;
  const double start = scanning.picture_start.middle();
  const double width = (1e6 / scanning.line_rate - scanning.front_porch.middle() - start) / 8;
  return {line.begin + recording.clocks(start + (index + 0.1) * width),
          line.begin + recording.clocks(start + (index + 0.9) * width)};
}

void check_hue(const Recording& recording, const Line& line, double lag, Phasor against_burst,
               Findings& findings) {
  const Case& design = recording.design;
  const double angle = design.v_switch(line.count) < 0 ? lag - 180 : 180 - lag;
  const double error = wrapped(degrees(against_burst) + burst_angle(design, line) - angle);
  findings.require("hue", line, error, five_degrees);
  findings.require("published hue error", line, std::abs(error),
                   {0, recording.published_hue_error});
  findings.require("chroma amplitude", line, std::abs(against_burst), {0.9, 1.1});
}

// Black can only be told from blanking where it has set-up.
void check_picture_edges(const Recording& recording, const Line& line, Findings& findings) {
  const Case& design = recording.design;
  const Scanning& scanning = design.system.scanning;
  const Stretch lit = recording.extent(line, [](Pins pins) { return pins.lit(); });
  if (design.has_picture(line.count, 0)) {
    findings.require("picture start", line, recording.microseconds(lit.begin - line.begin),
                     scanning.picture_start);
  }
  if (design.has_picture(line.count, 1) && design.has_setup()) {
    findings.require("front porch", line, recording.microseconds(line.end - lit.end),
                     scanning.front_porch);
  }
}

}  // namespace

void check_subcarrier(const Recording& recording, Findings& findings) {
  const Case& design = recording.design;
  const std::vector<Burst> bursts = measure_bursts(recording);
  if (bursts.size() < 2) return;  // check_bursts reports it
  check_swing(design, bursts, findings);

  // A straight line through the drift: its slope is the frequency error, and a jump falls off it.
  const auto count = static_cast<double>(bursts.size());
  double mean_clock = 0;
  double mean_drift = 0;
  for (const Burst& burst : bursts) {
    mean_clock += burst.line->begin / count;
    mean_drift += burst.drift / count;
  }
  double covariance = 0;
  double variance = 0;
  for (const Burst& burst : bursts) {
    covariance += (burst.line->begin - mean_clock) * (burst.drift - mean_drift);
    variance += std::pow(burst.line->begin - mean_clock, 2);
  }
  const double slope = covariance / variance;
  const double tolerance = design.broadcast ? design.system.subcarrier_tolerance : 100;
  findings.require("subcarrier frequency", *bursts.back().line, slope / 360 * design.clock(),
                   {-tolerance, tolerance});
  for (const Burst& burst : bursts) {
    const double fitted = mean_drift + slope * (burst.line->begin - mean_clock);
    findings.require("subcarrier continuity", *burst.line, burst.drift - fitted, five_degrees);
  }
}

void check_bars(const Recording& recording, Findings& findings) {
  const Case& design = recording.design;
  for (const Line& line : recording.lines) {
    check_picture_edges(recording, line, findings);
    const Stretch picture = picture_limits(recording, line);
    const Stretch burst = find_burst(recording, line);
    const Phasor reference = demodulate(recording, burst);
    for (int index = 0; index < std::ssize(bars); ++index) {
      const Bar bar = bars.at(index);
      const Stretch stretch = middle_of_bar(recording, line, index);
      if (stretch.begin < picture.begin || stretch.end > picture.end) continue;
      const auto wrong = [&](Pins pins) {
        return pins.luma() != bar.luma || pins.setup() != design.has_setup() ||
               (bar.hue == no_hue && !pins.chroma_rests());
      };
      findings.require("bar levels", line, recording.extent(stretch, wrong).size() == 0);
      // Bruch blanking takes the burst from a few picture lines.
      if (bar.hue == no_hue || burst.size() == 0) continue;
      check_hue(recording, line, design.palette.at(bar.hue),
                demodulate(recording, stretch) / reference, findings);
    }
  }
}

}  // namespace colorburst::bench
