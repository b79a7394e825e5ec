#include "sim/run/schedule.hpp"

#include <fmt/core.h>

#include <cmath>

#include "common/error.hpp"
#include "sim/run/analogue/analogue.hpp"
#include "sim/run/stimulus/serial.hpp"

namespace colorburst {
namespace {

// The capture runs into the next vertical interval, so that the last field is seen to end.
constexpr int tail_lines = 14;

void check_field_count(const Plan& plan, int fields, double field_clocks) {
  constexpr double wav_byte_limit = 4e9;
  const double field_bytes = field_clocks * capture_oversampling(plan) *
                             static_cast<double>(plan.output.wires.size() * sizeof(float));
  const int most = static_cast<int>(wav_byte_limit / field_bytes) - 2;
  if (fields >= 1 && fields <= most) return;
  throw BadInput(
      fmt::format("--fields {}: use 1 to {}, the most that a WAV file can hold.", fields, most));
}

// Fields to leave out of the capture: for lock to the source, or for all the text to arrive.
double settling_fields(const Plan& plan, const SimulationOptions& options, double field_clocks) {
  if (!plan.terminal || !options.input) return fields_to_lock(plan);
  return std::ceil(static_cast<double>(type_file(plan, options.input).clocks()) / field_clocks);
}

}  // namespace

int fields_to_lock(const Plan& plan) {
  if (plan.design.source.kind == SourceKind::rgb) return 3;
  return plan.converter || plan.design.source.kind == SourceKind::composite ? 2 : 0;
}

Schedule plan_schedule(const Plan& plan, const SimulationOptions& options) {
  const Raster& raster = plan.mode(options.switched).raster;
  const double line_clocks = raster.line.value() * plan.clock.oversampling;
  const double field_clocks = raster.field * line_clocks / 2;
  check_field_count(plan, options.fields, field_clocks);
  const auto clocks = [&](double fields, int lines = 0) {
    return static_cast<std::uint64_t>(fields * field_clocks + lines * line_clocks);
  };

  // A source's own fields may start anywhere, so it takes one more to hold as many whole ones.
  const Source& source = plan.design.source;
  const bool follows =
      source.has_raster() || (source.kind == SourceKind::composite && options.input);
  const std::uint64_t start = clocks(settling_fields(plan, options, field_clocks));
  const std::uint64_t end = start + clocks(options.fields + (follows ? 1 : 0), tail_lines);
  // What matters in a converter's trace is the settling, so its fields count from reset.
  return {start, end, plan.converter ? clocks(options.fields) : end};
}

}  // namespace colorburst
