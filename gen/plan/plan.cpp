#include "gen/plan/plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "gen/plan/delay_line/locked_clock.hpp"
#include "gen/plan/output/combiner.hpp"
#include "gen/plan/pins.hpp"
#include "gen/plan/rf/frequencies.hpp"

namespace colorburst {
namespace {

Mode plan_mode(const Design& design, const Plan& plan) {
  const Frequency clock = plan.clock.core();
  const Raster raster = plan_raster(design, clock);
  Mode mode{design, clock, raster, plan_pixel_grid(design, raster, clock), {}};
  if (design.encoder.kind == EncoderKind::delay_line) {
    mode.encoder = plan_colorizer(design, clock, raster);
  } else {
    mode.encoder = plan_quadrature(design, plan.clock, raster, plan.output.dac);
  }
  if (design.source.kind == SourceKind::pattern)
    mode.pattern = plan_pattern(design, clock, raster, mode.grid);
  return mode;
}

void plan_clock_and_dac(Plan& plan) {
  const Design& design = plan.design;
  if (design.output.signal == Signal::rf) {
    const FrequencyPlan frequencies = plan_frequencies(design);
    plan.clock = frequencies.clock;
    plan.output = plan_rf_stage(design, plan.clock);
    plan.rf = std::make_shared<Rf>(plan_rf(design, frequencies, plan.output));
    return;
  }
  plan.clock = plan_clock(design);
  if (design.output.dac != DacKind::combiner) plan.output = plan_output_stage(design, plan.clock);
}

// A built-in source sets the size of the pixel grid.
void plan_source(Plan& plan) {
  Source& source = plan.design.source;
  if (source.kind == SourceKind::terminal) {
    plan.terminal = plan_terminal(plan.design, plan.clock.core(), plan.warnings);
    source.width = plan.terminal->width();
    source.height = plan.terminal->height();
    source.latency = Terminal::latency;
  } else if (source.kind == SourceKind::image) {
    plan.image = plan_image(plan.design);
    source.width = plan.image->width;
    source.height = plan.image->height;
    source.latency = plan.image->latency;
  } else if (source.is_chip()) {
    plan.converter = plan_converter(plan.design, plan.clock.core());
  }
}

// The combiner's chroma resistors depend on the colorizer, so it is planned after the modes.
OutputStage combiner_stage(const Plan& plan) {
  std::vector<double> gains;
  gains.reserve(plan.modes.size());
  for (const Mode& mode : plan.modes) gains.push_back(std::get<Colorizer>(mode.encoder).gain);
  return plan_combiner(plan.design, gains);
}

void check_currents(Plan& plan, const Wire& wire) {
  const Network& network = wire.network;
  for (std::size_t branch = 0; branch < network.branches.size(); ++branch) {
    if (network.amps(branch) <= rated_amps(plan.design)) continue;
    plan.warnings.push_back(plan.design.settings.locate(
        "output.dac",
        fmt::format("the pin for {} of {} carries up to {:.1f} mA, and is rated for {:.0f}.",
                    network.branches[branch].role, wire.name, 1000 * network.amps(branch),
                    1000 * rated_amps(plan.design))));
  }
}

}  // namespace

double Mode::hue_error() const {
  if (const auto* colorizer = std::get_if<Colorizer>(&encoder)) return colorizer->hue_error;
  const auto& chroma = std::get<Quadrature>(encoder).chroma;
  return chroma ? chroma->hue_error : 0;
}

double Plan::sync_delay() const {
  const auto* quadrature = std::get_if<Quadrature>(&modes.front().encoder);
  if (quadrature == nullptr) return 1 + Colorizer::sync_latency;
  return 2.5 + quadrature->sync_latency + 2.0 / clock.oversampling;
}

Plan make_plan(const Design& design) {
  Plan plan{design, {}, {}, {}, {}};
  plan_clock_and_dac(plan);
  if (design.board && (design.source.is_chip() || design.source.kind == SourceKind::composite))
    assign_adc_pins(plan.design, plan.output);
  plan_source(plan);
  plan.modes.push_back(plan_mode(plan.design, plan));
  if (design.standard_switch) plan.modes.push_back(plan_mode(switched(plan.design), plan));
  for (const Mode& mode : plan.modes) {
    const auto* colorizer = std::get_if<Colorizer>(&mode.encoder);
    if (colorizer == nullptr) continue;
    const std::string doubt =
        locked_clock_warning(mode.design, mode.clock, mode.raster, *colorizer);
    if (!doubt.empty()) plan.warnings.push_back(doubt);
  }
  if (plan.terminal) {
    const Rational dot_rate = plan.clock.core() / plan.modes.front().grid.clocks_per_pixel;
    check_dot_rate(design, *plan.terminal, dot_rate.value(), plan.warnings);
  }
  if (design.output.dac == DacKind::combiner) plan.output = combiner_stage(plan);
  if (design.board) check_pins(plan.design, plan.output);
  if (plan.rf) return plan;
  for (const Wire& wire : plan.output.wires) check_currents(plan, wire);
  if (plan.output.clips) {
    plan.warnings.push_back(
        design.settings.locate("output.dac",
                               "its range is short, so bright, strong colours will be clipped. A "
                               "ladder of 4 bits or more has room."));
  }
  return plan;
}

}  // namespace colorburst
