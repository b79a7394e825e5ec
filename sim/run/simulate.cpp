#include "sim/run/simulate.hpp"

#include <fmt/core.h>

#include <cmath>

#include "common/error.hpp"
#include "common/process.hpp"
#include "gen/emit/pixel_interface.hpp"
#include "sim/instrument/check.hpp"
#include "sim/run/analogue/analogue.hpp"
#include "sim/run/analogue/capture_writer.hpp"
#include "sim/run/claims.hpp"
#include "sim/run/model/model.hpp"
#include "sim/run/netlist/lockstep.hpp"
#include "sim/run/stimulus/chip.hpp"
#include "sim/run/stimulus/serial.hpp"
#include "sim/run/trace/trace.hpp"

namespace colorburst {
namespace {

constexpr double wav_byte_limit = 4e9;
// The capture runs into the next vertical interval, so that the last field is seen to end.
constexpr int tail_lines = 14;

// The same core as a bare one, whose pixel ports the bench can feed.
Plan with_pixel_ports(Plan plan) {
  const SourceKind kind = plan.design.source.kind;
  if (kind != SourceKind::pixels && kind != SourceKind::rgb) {
    plan.design.settings.refuse("source.kind",
                                R"(this source takes no --input. Add --set source.kind=pixels.)");
  }
  plan.design.source.module.reset();
  plan.design.source.pins.clear();
  plan.design.board.reset();
  return plan;
}

// The same core as a bare one, whose only PCM is from its port.
Plan with_audio_port(Plan plan) {
  plan.design.output.rf.sound.tone = false;
  if (auto& module = plan.design.source.module;
      module && module_drives(plan.design.source, audio_wire()))
    module->ports.erase("audio_o");
  plan.design.board.reset();
  return plan;
}

// Fields to leave out of the capture: for lock to a user's raster, or for all the text to arrive.
double settling_fields(const Plan& plan, const SimulationOptions& options, double field_clocks) {
  if (plan.design.source.kind == SourceKind::rgb) return 3;
  if (plan.converter || plan.design.source.kind == SourceKind::composite) return 2;
  if (!plan.terminal || !options.input) return 0;
  return std::ceil(static_cast<double>(type_file(plan, options.input).clocks()) / field_clocks);
}

void check_chip_options(const Plan& plan, const SimulationOptions& options) {
  if (!plan.converter && !options.chip_flag.empty()) {
    throw BadInput(fmt::format("{}: only the sources tms9928 and tms9929 have a chip to model.",
                               options.chip_flag));
  }
  if (options.chip.fault_from >= options.chip.fault_until) {
    throw BadInput("--chip-fault-during: the fault must end after it starts.");
  }
  if (plan.design.source.kind == SourceKind::composite && options.netlist)
    throw BadInput("--netlist: the video drives only the RTL. Leave the flag out for this source.");
  if (plan.converter && options.netlist) {
    throw BadInput(
        "--netlist: the chip's model drives only the RTL. Leave the flag out for this source.");
  }
}

}  // namespace

Simulation simulate(const Plan& plan, const SimulationOptions& options) {
  check_chip_options(plan, options);
  if (options.audio && !plan.rf)
    throw BadInput(R"(--audio: only output.signal = "rf" carries sound. Leave the flag out.)");
  if (plan.image && options.input) {
    Design design = plan.design;
    design.source.image.file = *options.input;
    SimulationOptions rest = options;
    rest.input.reset();
    return simulate(make_plan(design), rest);
  }
  const int oversampling = capture_oversampling(plan);
  const int channels = static_cast<int>(plan.output.wires.size());
  const Mode& mode = plan.mode(options.switched);
  const double line_clocks = mode.raster.line.value() * plan.clock.oversampling;
  const double field_clocks = mode.raster.field * line_clocks / 2;
  const int most_fields =
      static_cast<int>(wav_byte_limit / (field_clocks * oversampling * channels * 4)) - 2;
  if (options.fields < 1 || options.fields > most_fields) {
    throw BadInput(fmt::format("--fields {}: use 1 to {}, the most that a WAV file can hold.",
                               options.fields, most_fields));
  }

  if (options.switched && plan.modes.size() < 2 && plan.design.output.rf.channels.size() < 2) {
    throw BadInput(
        "--switched: the design has no [switch] and no second channel. Leave the flag out.");
  }

  const AsBuilt built = as_built(plan, options.part_errors);
  const bool ready_made = plan.design.source.kind == SourceKind::composite;
  const bool takes_input = plan.terminal || plan.converter || ready_made;
  const Plan simulated = options.input && !takes_input ? with_pixel_ports(plan) : plan;
  const Generated generated = generate(options.audio ? with_audio_port(simulated) : simulated);
  // A user's own fields may start anywhere.
  const bool follows = plan.design.source.has_raster() || (ready_made && options.input);
  auto settling =
      static_cast<std::size_t>(settling_fields(plan, options, field_clocks) * field_clocks);
  const auto shown = static_cast<std::uint64_t>(
      (options.fields + (follows ? 1 : 0)) * field_clocks + tail_lines * line_clocks);
  RfInputs played = read_rf_inputs(plan, options.audio, options.input, {settling, settling + shown},
                                   options.folder);
  const std::uint64_t clocks = played.clocks;
  const Model model(
      simulated, generated, options.folder,
      {options.trace, options.switched, options.input,
       options.netlist ? build_lockstep(plan, options.switched, options.folder) : Files{},
       options.chip, std::move(played)});
  const double rate = options.netlist ? lockstep_clock(plan, model) : plan.clock.frequency.value();

  show_progress(fmt::format("Simulating {} fields", options.fields));
  const PinsToVolts analogue = analogue_for(plan, built, rate, oversampling);
  CaptureWriter capture(options.folder / "capture.wav",
                        static_cast<int>(std::lround(rate * oversampling)), channels);
  std::vector<float> volts;
  LockWatch lock;
  const auto record = [&](PinWords words) {
    if (plan.converter) {
      for (const std::uint64_t word : words) lock.see(word);
    }
    const std::size_t skipped = std::min(settling, words.size());
    settling -= skipped;
    analogue(words.subspan(skipped), volts);
    capture.write(volts);
  };
  std::string printed = options.netlist
                            ? run_lockstep(plan, options.switched, model, clocks, record)
                            : model.run(clocks, record);

  const bool altered = options.audio || (options.input && plan.design.source.module);
  write_generated(altered ? generate(plan) : generated, options.folder);
  instrument::remove_results(options.folder);
  for (const char* earlier : {"screen.txt", "capture.wav"}) fs::remove(options.folder / earlier);
  if (plan.terminal)
    write_file(options.folder / "screen.txt", take_screen(*plan.terminal, printed).text());
  write_file(options.folder / "simulation.log", printed);
  capture.finish();
  // What matters in a converter's trace is the settling, so its fields count from reset.
  const auto traced =
      plan.converter ? static_cast<std::uint64_t>(options.fields * field_clocks) : clocks;
  if (options.trace) write_trace(simulated, generated, model, traced, options.folder);

  show_progress("Measuring");
  const instrument::CheckOptions claimed =
      claims(mode.design, options, static_cast<double>(clocks) / rate);
  return {instrument::check(claimed), model.warnings(), built.account,
          plan.converter ? lock.account(rate) : ""};
}

}  // namespace colorburst
