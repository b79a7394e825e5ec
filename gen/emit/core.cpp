#include "gen/emit/core.hpp"

#include <fmt/core.h>

#include "gen/emit/delay_line.hpp"
#include "gen/emit/source.hpp"
#include "gen/emit/timing.hpp"

namespace colorburst {

Module emit_core(const Plan& plan, Library& library) {
  const Design& design = plan.design;
  Module core(
      library, plan.core_name(),
      fmt::format("{} colour television, {}, {} profile, from a {} clock.\n"
                  "Source: {}. Encoder: {}. DAC: {}; wiring.md has its parts.",
                  design.standard.name, name_of(design.scan, scan_names),
                  name_of(design.profile, profile_names), format_frequency(plan.clock.frequency),
                  name_of(design.source.kind, source_names),
                  name_of(design.encoder.kind, encoder_names),
                  name_of(design.output.dac, dac_names)));
  core.port({Direction::input, "clk_i", 1, format_frequency(plan.clock.frequency)});
  core.port({Direction::input, "rst_i", 1, "synchronous; hold it for three clocks or more"});

  const int lead = Colorizer::pixel_latency - Colorizer::sync_latency;
  add_timing(core, plan, lead);
  add_source(core, plan, lead);
  add_delay_line(core, plan);
  return core;
}

}  // namespace colorburst
