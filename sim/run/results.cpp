#include "sim/run/results.hpp"

#include "sim/instrument/check.hpp"

namespace colorburst {

std::vector<std::string> earlier_simulation(const fs::path& folder) {
  std::vector<std::string> names = instrument::earlier_results(folder);
  if (!fs::is_regular_file(folder / "simulation.log")) return names;
  names.emplace_back("capture.wav");
  if (read_file(folder / "simulation.log").ends_with(screen_note)) names.emplace_back("screen.txt");
  return names;
}

void protect_inputs(const Plan& plan, const SimulationOptions& options) {
  std::vector<std::string> names = instrument::result_names(plan.rf != nullptr);
  // The design's own picture is needed again on the next run, whoever wrote it.
  if (plan.image && !options.input) {
    for (const std::string& name : names)
      refuse_to_replace(plan.design.source.image.file, options.folder / name);
  }

  names.insert(names.end(), {"capture.wav", "simulation.log"});
  if (plan.terminal) names.emplace_back("screen.txt");
  for (const std::string& name : earlier_simulation(options.folder)) std::erase(names, name);
  for (const std::string& name : names) {
    for (const auto& input : {options.input, options.audio}) {
      if (input) refuse_to_replace(*input, options.folder / name);
    }
  }
}

}  // namespace colorburst
