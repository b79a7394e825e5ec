#include "gen/plan/source/source.hpp"

#include "gen/plan/source/adc_pins.hpp"

namespace colorburst {
namespace {

void size_grid(Source& source, int width, int height, int latency) {
  source.width = width;
  source.height = height;
  source.latency = latency;
}

}  // namespace

void plan_source(Plan& plan) {
  Design& design = plan.design;
  Source& source = design.source;
  if (design.board && source.has_adcs()) assign_adc_pins(design, plan.output);
  if (source.kind == SourceKind::terminal) {
    const Terminal& terminal =
        plan.terminal.emplace(plan_terminal(design, plan.clock.core(), plan.warnings));
    size_grid(source, terminal.width(), terminal.height(), Terminal::latency);
  } else if (source.kind == SourceKind::image) {
    const Image& image = plan.image.emplace(plan_image(design));
    size_grid(source, image.width, image.height, Image::latency);
  } else if (source.is_chip()) {
    plan.converter = plan_converter(design, plan.clock.core());
  }
}

void fit_source_to_modes(Plan& plan) {
  if (plan.design.source.kind == SourceKind::pattern) {
    for (Mode& mode : plan.modes)
      mode.pattern = plan_pattern(mode.design, mode.clock, mode.raster, mode.grid);
  } else if (plan.terminal) {
    const Rational dot_rate = plan.clock.core() / plan.modes.front().grid.clocks_per_pixel;
    check_dot_rate(plan.design, *plan.terminal, dot_rate.value(), plan.warnings);
  }
}

}  // namespace colorburst
