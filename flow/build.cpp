#include "flow/build.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "common/error.hpp"
#include "common/process.hpp"
#include "common/text.hpp"
#include "flow/toolchain.hpp"
#include "gen/generate.hpp"

namespace colorburst {
namespace {

using Json = nlohmann::ordered_json;

// Placement moves Fmax by about a tenth, so a near miss is worth other seeds.
constexpr int seeds = 4;
constexpr double near_miss = 0.85;

std::string first_error(const std::string& output) {
  for (const std::string& line : split(output, '\n')) {
    if (line.find("ERROR: ") != std::string::npos) return replace_all(line, "ERROR: ", "");
  }
  return "";
}

std::string synthesise(const Plan& plan, const Generated& generated, const Toolchain& tools,
                       const fs::path& work, const fs::path& log) {
  show_progress("Synthesising");
  Command command{{"yosys", "-p", tools.synthesis}, work};
  for (const std::string& name : generated.verilog_files) command.arguments.push_back(name);
  const auto& module = plan.design.source.module;
  if (module)
    command.arguments.insert(command.arguments.end(), module->files.begin(), module->files.end());

  const Outcome outcome = run(command);
  if (outcome.status == 0) return outcome.output;
  // What colorburst emits is known to synthesise, so a refusal is about the user's files.
  if (const std::string error = first_error(outcome.output); module && !error.empty()) {
    throw BadInput(error.starts_with('/') ? error : module->origin + ": " + error);
  }
  report_failure("yosys", outcome, log);
}

Build read_timing(const Toolchain& tools, const fs::path& report) {
  Build result;
  try {
    const Json json = Json::parse(read_file(report));
    const auto used = [&](const std::string& kind) {
      return json.at("utilization").value(kind, Json::object()).value("used", 0);
    };
    result = {used(tools.cell), used(tools.bram), used(tools.dsp), 0, 0, {}};
    for (const Json& clock : json.at("fmax")) {
      const double needed = clock.at("constraint");
      const double achieved = clock.at("achieved");
      if (result.clock_mhz > 0 && achieved / needed > result.fmax_mhz / result.clock_mhz) continue;
      result.clock_mhz = std::round(needed * 100) / 100;
      result.fmax_mhz = std::floor(achieved * 100) / 100;
    }
  } catch (const Json::exception& error) {
    throw ToolError(fmt::format("nextpnr's report cannot be read: {}", error.what()));
  }
  if (result.clock_mhz == 0) throw ToolError("nextpnr's report names no clock.");
  return result;
}

std::string route(const Plan& plan, const Toolchain& tools, int seed, const fs::path& work,
                  const fs::path& log) {
  show_progress(seed == 1 ? "Placing and routing" : "Trying another placement");
  Command command{tools.route, work};
  command.arguments.insert(command.arguments.end(), {"--seed", std::to_string(seed)});
  const Outcome outcome = run(command);
  if (outcome.status == 0) return outcome.output;
  const std::string error = first_error(outcome.output);
  for (const char* full : {"no BELs remaining", "Failed to expand region", "legal placement"}) {
    if (error.find(full) == std::string::npos) continue;
    plan.design.settings.refuse(
        "board", fmt::format("the design does not fit ({}). Use a larger board.", error));
  }
  report_failure("nextpnr", outcome, log);
}

std::string to_json(const Build& result) {
  const Json json{{"format", 1},
                  {"logic_cells", result.logic_cells},
                  {"bram", result.bram},
                  {"dsp", result.dsp},
                  {"clock_mhz", result.clock_mhz},
                  {"fmax_mhz", result.fmax_mhz},
                  {"timing_met", result.timing_met()}};
  return json.dump(2) + "\n";
}

}  // namespace

Build build(const Plan& plan, const fs::path& folder) {
  if (!plan.design.board) {
    plan.design.settings.refuse(
        "board", R"(a bitstream needs a board. Add board = "icebreaker"; gen writes a bare core.)");
  }
  const Toolchain tools = toolchain_for(plan, *plan.design.board);
  const Generated generated = generate(plan);
  const TemporaryFolder work;
  write_generated(generated, work.path());

  Files results;
  results["yosys.log"] = synthesise(plan, generated, tools, work.path(), folder / "yosys.log");
  Build result;
  for (int seed = 1; seed <= seeds; ++seed) {
    results["nextpnr.log"] = route(plan, tools, seed, work.path(), folder / "nextpnr.log");
    result = read_timing(tools, work / "timing.json");
    if (result.timing_met() || result.fmax_mhz < near_miss * result.clock_mhz) break;
  }
  if (result.timing_met()) {
    show_progress("Packing");
    run_tool({tools.pack, work.path()}, folder / "pack.log");
    results[tools.bitstream] = read_file(work / tools.bitstream);
    result.netlist = read_file(work / "netlist.json");
    result.bitstream = folder / tools.bitstream;
  }

  write_generated(generated, folder);
  for (const char* extension : {".bin", ".bit"}) fs::remove(folder / (plan.top_name() + extension));
  fs::remove(folder / "build.json");
  for (const auto& [name, content] : results) write_file(folder / name, content);
  write_file(folder / "build.json", to_json(result));
  return result;
}

}  // namespace colorburst
