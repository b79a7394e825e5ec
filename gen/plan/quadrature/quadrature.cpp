#include "gen/plan/quadrature/quadrature.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "gen/plan/colour_space.hpp"
#include "gen/plan/luma_filter.hpp"
#include "gen/plan/quadrature/modulator.hpp"
#include "gen/plan/tables.hpp"

namespace colorburst {
namespace {

using Sample = Datapath::Value;

// Latencies of the modules in rtl/, in clocks.
constexpr int modulator_latency = 4;
constexpr int phase_latency = 5;
constexpr int multiplier_latency = 3;
constexpr int shaper_latency = 2;
constexpr int mixer_luma_latency = 3;

class Planner {
 public:
  Planner(const Design& design, const ClockPlan& clock, const Raster& raster, const Dac& dac,
          std::vector<int> smear)
      : design_(design),
        clock_(clock),
        raster_(raster),
        dac_(dac),
        levels_(target_levels(design)),
        hertz_(clock.core().value()),
        high_(design.encoder.precision == Precision::high),
        adders_per_clock_(hertz_ <= 30e6 ? 2 : 1),
        space_(colour_space(design.source)),
        smear_(std::move(smear)) {}

  Quadrature plan() {
    Quadrature plan;
    plan.matrix = Datapath(adders_per_clock_);
    plan_mixes(plan);
    plan_sync(plan);
    if (design_.encoder.monochrome) {
      plan_monochrome(plan);
    } else if (design_.output.is_composite() || design_.output.signal == Signal::s_video) {
      plan_encoded(plan);
    } else {
      plan_components(plan);
    }
    plan_envelope(plan);
    return plan;
  }

 private:
  [[nodiscard]] double counts(double millivolts) const {
    return millivolts / 1000 / dac_.sample_volts;
  }
  [[nodiscard]] double luma_gain() const { return counts(levels_.white - levels_.black) / 255; }
  [[nodiscard]] double tolerance() const { return high_ ? 0.0003 : 0.0035; }

  // What the DAC and its filter leave of a frequency. A sample is held for a whole encoder clock.
  [[nodiscard]] std::complex<double> response(double hertz) const {
    if (design_.output.signal == Signal::rf) return 1;  // the modulator sees to its own
    // A one-bit quantiser's error follows its input, by about -0.8 at video levels, so the
    // sigma-delta's shaping of that error also lifts high frequencies.
    const double step = 2 * std::numbers::pi * hertz / clock_.frequency.value();
    const double lift = dac_.code_bits == 1 ? 1 + 0.8 * step * step : 1;
    return lift * hold_gain(hertz / hertz_) * dac_.network.response(hertz);
  }

  void plan_mixes(Quadrature& plan) const {
    plan.coarse = dac_.sample_bits - 6;
    const int grain = 1 << plan.coarse;
    const auto add = [&](const std::string& wire, const std::string& picture, bool chroma,
                         bool sync, int blanking, double lowest) {
      const int floor =
          std::min(static_cast<int>(std::ceil(-lowest / grain)), (blanking - dac_.lowest) / grain);
      plan.mixes.push_back({wire, picture, chroma, sync, blanking, -floor * grain,
                            (dac_.highest - blanking) / grain * grain});
    };
    const int above_sync = dac_.lowest + static_cast<int>(std::lround(counts(-levels_.sync)));
    const int middle = (dac_.lowest + dac_.highest) / 2;
    // The trough of 100 % blue is the lowest that a legal picture goes.
    const double trough =
        counts(levels_.black - colour_overshoot * (levels_.white - levels_.black));
    switch (design_.output.signal) {
      case Signal::composite:
      case Signal::rf:
        add("composite", "picture", !design_.encoder.monochrome, true, above_sync,
            std::max(trough, counts(0.82 * levels_.sync)));
        break;
      case Signal::s_video:
        add("y", "picture", false, true, above_sync, counts(-60));
        add("c", "", true, false, middle, -middle);
        break;
      case Signal::rgb:
        for (const char* wire : {"red", "green", "blue"}) {
          const bool sync = design_.output.sync_on_rgb;
          add(wire, std::string(wire) + "_level", false, sync, sync ? above_sync : dac_.lowest, 0);
        }
        break;
      case Signal::ypbpr:
        add("y", "y_level", false, true, above_sync, counts(-60));
        for (const char* wire : {"pb", "pr"})
          add(wire, std::string(wire) + "_level", false, false, middle, -middle);
        break;
    }
  }

  void plan_sync(Quadrature& plan) const {
    const int blanking = plan.mixes.front().blanking;
    plan.sync = plan_edge(
        design_.standard.timing.sync_edge * hertz_ / 1e6, raster_.half_line(), [&](double gate) {
          return blanking + static_cast<int>(std::lround(gate * counts(levels_.sync)));
        });
    plan.sync_latency = shaper_latency + plan.sync.centre + 1;
  }

  // The middle of the edge falls half a clock before the first whole sample of picture.
  void plan_envelope(Quadrature& plan) const {
    const double rise = design_.standard.timing.blanking_edge * hertz_ / 1e6;
    // Eighths are cheaper, but whether they keep the edge in its limit depends on where the samples
    // fall. They do for the short edge of 525 lines at 27 MHz.
    const bool eighths = clock_.core() == megahertz(27) && design_.standard.lines == 525;
    plan.envelope_digits = high_ ? 4 : eighths ? 2 : 3;
    plan.envelope_drop = 2 * plan.envelope_digits - 1;
    plan.envelope = plan_edge(rise, 0, [&](double gate) {
      return multiplier_digits(static_cast<int>(std::lround(std::ldexp(gate, plan.envelope_drop))));
    });
    plan.envelope_lead =
        static_cast<int>(std::lround(shaper_latency + plan.envelope.centre + multiplier_latency +
                                     mixer_luma_latency - plan.sync_latency));
  }

  [[nodiscard]] int lead_for(double latency, const Quadrature& plan) const {
    return static_cast<int>(std::lround(latency - 0.5 - plan.sync_latency));
  }

  static Sample weigh(Datapath& path, const std::array<Sample, 3>& pixel, const Weights& weights,
                      double tolerance, int exponent) {
    return path.sum({{pixel[0], weights[0]}, {pixel[1], weights[1]}, {pixel[2], weights[2]}},
                    tolerance, exponent);
  }

  // Twice what is left of a sample by its two neighbours `spacing` away.
  static Sample sharpness(Datapath& path, Sample x, int spacing) {
    const Sample around = path.add(Datapath::older(x, spacing), Datapath::older(x, -spacing));
    return path.subtract(Datapath::shifted(x, 1), around);
  }

  // Takes away a band-pass of the luma whose gain is one at the subcarrier.
  Sample trap(Datapath& path, Sample luma, int exponent) const {
    const auto [spacing, gain] = plan_trap(design_.standard, clock_.core());
    const Sample band = sharpness(path, sharpness(path, luma, spacing), spacing);
    return path.sum({{luma, 1}, {band, -gain}}, gain / 100, exponent);
  }

  // Lifts the top of the band by what the DAC and its filter will lose.
  Sample undo_droop(Datapath& path, Sample luma, int exponent) const {
    const double top = design_.standard.lines == 525 ? 4.2e6 : 5e6;
    const double loss = 1 / std::abs(response(top)) - 1;
    if (loss < 0.02) return luma;
    const double lift = loss / (2 - 2 * std::cos(2 * std::numbers::pi * top / hertz_));
    const int shift = static_cast<int>(std::lround(std::log2(lift)));
    const Sample coarse = path.floor(luma, exponent - shift - 2);
    return path.sum({{luma, 1}, {sharpness(path, coarse, 1), std::exp2(shift)}}, 1e-6, exponent);
  }

  // The picture waits while it is still narrow, and is scaled to sample counts last.
  Sample to_counts(Datapath& path, Sample luma, int stage, bool carries_luma = true) const {
    const int exponent = high_ ? -3 : -1;
    luma = path.at_stage(luma, stage);
    if (design_.encoder.trap) luma = trap(path, luma, exponent);
    double gain = luma_gain();
    if (smear_.empty() || !carries_luma) {
      luma = undo_droop(path, luma, exponent);
    } else {
      luma = path.filter(path.floor(luma, exponent), smear_, 0);
      gain /= std::accumulate(smear_.begin(), smear_.end(), 0);
    }
    Sample level = path.sum({{luma, gain}}, gain * tolerance() / 2, 0);
    if (levels_.black > 0)
      level = path.add(level, path.constant(std::lround(counts(levels_.black)), 0));
    return path.registered(level);
  }

  Sample luma_of(Datapath& path, const std::array<Sample, 3>& pixel, Sample shown) const {
    Sample luma =
        path.floor(weigh(path, pixel, space_.luma, tolerance(), high_ ? -5 : -2), high_ ? -3 : -1);
    if (design_.source.format != PixelFormat::ycc) luma = path.within(luma, -4, 255.5);
    return path.gated(luma, shown);
  }

  void plan_monochrome(Quadrature& plan) const {
    Datapath& path = plan.matrix;
    const auto pixel = add_pixel_inputs(path, design_.source);
    const Sample picture = to_counts(path, luma_of(path, pixel, path.input("shown", 0, 1)), 0);
    path.output("picture", picture, 0);
    plan.pixel_lead = lead_for(picture.stage + multiplier_latency + mixer_luma_latency, plan);
  }

  void plan_encoded(Quadrature& plan) const {
    const double subcarrier = design_.standard.subcarrier.value();
    Chroma chroma = plan_chroma(design_, clock_.core(), dac_, std::abs(response(subcarrier)),
                                adders_per_clock_);
    Datapath& path = plan.matrix;
    const auto pixel = add_pixel_inputs(path, design_.source);
    const Sample shown = path.input("shown", 0, 1);
    const Sample luma = luma_of(path, pixel, shown);

    // The filter in the network delays the subcarrier a little more than it does luma.
    const double group_delay = -std::arg(response(subcarrier + 1e3) / response(subcarrier - 1e3)) /
                               (4e3 * std::numbers::pi);
    const int late =
        static_cast<int>(std::lround((group_delay - dac_.network.edge_delay()) * hertz_));
    const int chroma_path = chroma.filter.results()[0].value.stage + modulator_latency + 1 + late;
    Datapath trial = path;
    const int luma_path = to_counts(trial, luma, luma.stage).stage + multiplier_latency;
    const int total = std::max(pixel[1].stage + chroma_path, luma_path);
    path.output("picture", to_counts(path, luma, luma.stage + total - luma_path), 0);

    const int stage = total - chroma_path;
    const int bits = 9 + space_.fraction_bits;
    path.output("a", path.at_stage(pixel[1], stage), -space_.fraction_bits, bits);
    path.output("b", path.at_stage(pixel[2], stage), -space_.fraction_bits, bits);
    path.output("coloured", path.at_stage(shown, stage), 0, 1);
    plan.pixel_lead = lead_for(total + mixer_luma_latency, plan);
    plan.burst_spread = clocks_in(0.065, clock_.core());
    plan.gate_lead = plan.pixel_lead - stage;

    // SC/H: +U is at zero on the sync edge of line 1. Both are held for a clock, which cancels.
    const double sync_edge = 1 + plan.sync_latency + dac_.network.edge_delay() * hertz_ +
                             raster_.line_one * raster_.half_line().value();
    const double start =
        subcarrier / hertz_ * (phase_latency + 1 + mixer_luma_latency - sync_edge) -
        std::arg(response(subcarrier)) / (2 * std::numbers::pi);
    const int phase_bits = chroma.subcarrier.bits;
    chroma.subcarrier.start =
        phase_steps(start + std::ldexp(chroma.subcarrier.start, -phase_bits), phase_bits);
    plan.chroma = chroma;
  }

  void plan_components(Quadrature& plan) const {
    Datapath& path = plan.matrix;
    const auto pixel = add_pixel_inputs(path, design_.source);
    const Sample shown = path.input("shown", 0, 1);
    const std::array weights = design_.output.signal == Signal::rgb
                                   ? std::array{space_.red(), space_.green(), space_.blue()}
                                   : std::array{space_.luma, (0.5 / 0.886) * space_.blue_difference,
                                                (0.5 / 0.701) * space_.red_difference};
    std::vector<Sample> levels;
    int stage = 0;
    for (const Weights& weight : weights) {
      Sample level = weigh(path, pixel, weight, tolerance() / 2, high_ ? -5 : -2);
      if (design_.source.format != PixelFormat::ycc) level = path.within(level, -256, 255.5);
      const bool carries_luma = design_.output.signal == Signal::rgb || levels.empty();
      levels.push_back(to_counts(path, path.gated(level, shown), 0, carries_luma));
      stage = std::max(stage, levels.back().stage);
    }
    for (std::size_t wire = 0; wire < levels.size(); ++wire) {
      path.output(plan.mixes[wire].picture, path.at_stage(levels[wire], stage), 0);
    }
    plan.pixel_lead = lead_for(stage + multiplier_latency + mixer_luma_latency, plan);
  }

  const Design& design_;
  const ClockPlan& clock_;
  const Raster& raster_;
  const Dac& dac_;
  Levels levels_;
  double hertz_;
  bool high_;
  int adders_per_clock_;
  ColourSpace space_;
  std::vector<int> smear_;  // taps, if luma has an edge time
};

}  // namespace

Quadrature plan_quadrature(const Design& design, const ClockPlan& clock, const Raster& raster,
                           const Dac& dac, const std::vector<int>& smear) {
  return Planner(design, clock, raster, dac, smear).plan();
}

}  // namespace colorburst
