#include "sim/run/options.hpp"

#include <fmt/core.h>

#include "common/error.hpp"

namespace colorburst {

void check_options(const Plan& plan, const SimulationOptions& options) {
  const SourceKind source = plan.design.source.kind;
  if (!plan.converter && !options.chip_flag.empty()) {
    throw BadInput(fmt::format("{}: only the sources tms9928 and tms9929 have a chip to model.",
                               options.chip_flag));
  }
  if (!(options.chip.fault_from < options.chip.fault_until))
    throw BadInput("--chip-fault-during: the fault must end after it starts.");
  if (options.netlist && (plan.converter || source == SourceKind::composite)) {
    throw BadInput(
        fmt::format("--netlist: the {} drives only the RTL. Leave the flag out for this source.",
                    plan.converter ? "chip's model" : "video"));
  }
  if (options.audio && !plan.rf)
    throw BadInput(R"(--audio: only output.signal = "rf" carries sound. Leave the flag out.)");
  if (options.switched && plan.modes.size() < 2 && plan.design.output.rf.channels.size() < 2) {
    throw BadInput(
        "--switched: the design has no [switch] and no second channel. Leave the flag out.");
  }
  if (options.input && (source == SourceKind::bars || source == SourceKind::pattern)) {
    plan.design.settings.refuse("source.kind",
                                "this source takes no --input. Add --set source.kind=pixels.");
  }
}

}  // namespace colorburst
