#include "sim/run/simulate.hpp"

#include <fmt/core.h>

#include <cmath>

#include "common/error.hpp"
#include "common/process.hpp"
#include "sim/instrument/check.hpp"
#include "sim/run/analogue.hpp"
#include "sim/run/capture_writer.hpp"
#include "sim/run/model.hpp"
#include "sim/run/trace.hpp"

namespace colorburst {
namespace {

// Fast enough that what the filter leaves of the DAC's images does not fold onto the picture.
constexpr double least_capture_rate = 100e6;
constexpr double wav_byte_limit = 4e9;
// The capture runs into the next vertical interval, so that the last field is seen to end.
constexpr int tail_lines = 14;

// The instrument is told what the design file claims, and nothing that the generator worked out.
instrument::CheckOptions claims(const Design& design, const fs::path& folder) {
  instrument::CheckOptions options;
  options.capture = folder / "capture.wav";
  options.folder = folder;
  options.standard = design.standard.name;
  options.profile = name_of(design.profile, profile_names);
  options.expect_bars = design.source.kind == SourceKind::bars;
  if (design.settings.is_list("encoder.palette")) {
    const Hues& hues = design.encoder.hues;
    options.hues = {hues[0], hues[4], hues[5], hues[2], hues[1], hues[3]};
  }
  return options;
}

}  // namespace

Simulation simulate(const Plan& plan, const SimulationOptions& options) {
  const double rate = plan.clock.frequency.value();
  const int oversampling = static_cast<int>(std::ceil(least_capture_rate / rate));
  const int channels = static_cast<int>(plan.wires.size());
  const double field_clocks = plan.raster.field * plan.raster.half_line().value();
  const int most_fields =
      static_cast<int>(wav_byte_limit / (field_clocks * oversampling * channels * 4)) - 1;
  if (options.fields < 1 || options.fields > most_fields) {
    throw BadInput(fmt::format("--fields {}: use 1 to {}, the most that a WAV file can hold.",
                               options.fields, most_fields));
  }

  const Generated generated = generate(plan);
  const Model model(plan, generated, options.folder, options.trace ? Tracing::on : Tracing::off);

  show_progress(fmt::format("Simulating {} fields", options.fields));
  Analogue analogue(plan.wires, rate, oversampling);
  CaptureWriter capture(options.folder / "capture.wav",
                        static_cast<int>(std::lround(rate * oversampling)), channels);
  std::vector<float> volts;
  const auto clocks = static_cast<std::uint64_t>(options.fields * field_clocks +
                                                 tail_lines * plan.raster.line.value());
  const std::string printed = model.run(clocks, [&](PinWords words) {
    analogue.convert(words, volts);
    capture.write(volts);
  });

  write_generated(generated, options.folder);
  write_file(options.folder / "simulation.log", printed);
  fs::remove(options.folder / "report.json");
  capture.finish();
  if (options.trace) write_trace(plan, generated, model, clocks, options.folder);

  show_progress("Measuring");
  return {instrument::check(claims(plan.design, options.folder)), model.warnings()};
}

}  // namespace colorburst
