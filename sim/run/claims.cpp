#include "sim/run/claims.hpp"

#include <fmt/core.h>

#include "sim/run/chip_claims.hpp"

namespace colorburst {

instrument::CheckOptions claims(const Design& design, const SimulationOptions& run,
                                double seconds) {
  instrument::CheckOptions options;
  options.capture = run.folder / "capture.wav";
  options.folder = run.folder;
  options.standard = design.standard.name;
  options.profile = name_of(design.profile, profile_names);
  options.signal = name_of(design.output.signal, signal_names);
  // Trims move the bars off the standard's on purpose, so they are then not judged.
  const bool trimmed = design.encoder.hue != 0 || design.encoder.saturation != 100;
  const bool ready_made = design.source.kind == SourceKind::composite;
  if (!ready_made && (design.source.kind != SourceKind::pattern || trimmed))
    options.expect_bars = design.source.kind == SourceKind::bars && !trimmed;
  if (design.encoder.monochrome) {
    options.standard = fmt::format("mono-{}", design.standard.lines);
    const Pattern pattern = design.source.pattern;
    if (design.source.kind == SourceKind::pattern &&
        (pattern == Pattern::smpte || pattern == Pattern::bars_100))
      options.expect_bars = true;
  }
  options.sync_on_rgb = design.output.sync_on_rgb;
  options.free_running = design.source.kind == SourceKind::rgb;
  if (design.settings.is_list("encoder.palette")) {
    const Hues& hues = design.encoder.hues;
    options.hues = {hues[0], hues[4], hues[5], hues[2], hues[1], hues[3]};
  }
  if (const auto& channels = design.output.rf.channels; !channels.empty())
    options.channel = (run.switched ? channels.back() : channels.front()).name;
  if (ready_made && !run.input) options.expect_bars = true;
  if (ready_made && run.input) options.free_running = true;
  if (design.source.is_chip()) options.own_clocks = chip_claims(design, run.chip, seconds);
  return options;
}

}  // namespace colorburst
