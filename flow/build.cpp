#include "flow/build.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>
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

// Yosys takes a file's name as a pattern, so "a[1].v" would read a1.v. It also chooses its reader
// by the extension, so it would refuse "A.V" and run "a.ys".
void add_user_files(const std::vector<fs::path>& files, std::vector<std::string>& arguments) {
  bool system_verilog = false;
  bool unusual = false;
  for (const fs::path& path : files) {
    std::string name = path;
    for (const std::string special : {"\\", "[", "*", "?"})
      name = replace_all(name, special, std::string("\\").append(special));
    arguments.push_back(name);
    system_verilog = system_verilog || lower(path.extension().string()) == ".sv";
    unusual = unusual || (path.extension() != ".v" && path.extension() != ".sv");
  }
  if (!unusual) return;
  arguments.insert(arguments.begin() + 1,
                   {"-f", system_verilog ? "verilog -defer -sv" : "verilog -defer"});
}

// nextpnr and the packers do not notice a full disk, and half a placement may still pack.
void require_room(const fs::path& work) {
  write_file(work / "room", std::string(std::size_t{1} << 20U, ' '));
  fs::remove(work / "room");
}

std::string synthesise(const Plan& plan, const Generated& generated, const Toolchain& tools,
                       const fs::path& work, const fs::path& log) {
  show_progress("Synthesising");
  Command command{{"yosys", "-E", "inputs.d", "-p", tools.synthesis}, work};
  for (const std::string& name : generated.verilog_files) command.arguments.push_back(name);
  const auto& module = plan.design.source.module;
  if (module) add_user_files(module->files, command.arguments);

  const Outcome outcome = run(command);
  require_room(work);
  if (outcome.status == 0) return outcome.output;
  // What colorburst emits is known to synthesise, so a refusal is about the user's files.
  if (const std::string error = first_error(outcome.output); module && !error.empty()) {
    throw BadInput(error.starts_with('/') ? error : module->origin + ": " + error);
  }
  report_failure("yosys", outcome, log);
}

// "$glbnet$core.pixel_clk" and "core.pixel_clk_$glb_clk" are both "core.pixel_clk".
std::string clock_name(const std::string& net) {
  return replace_all(replace_all(net, "$glbnet$", ""), "_$glb_clk", "");
}

ClockTiming clock_timing(const std::string& name, double needed, double achieved) {
  return {name, std::round(needed * 100) / 100, std::floor(achieved * 100) / 100};
}

// nextpnr reports the paths between the DAC's clock and the encoder's, but does not judge them.
// cb_clock_divider leaves them half of the encoder's period or more.
ClockTiming crossing_timing(const Plan& plan, const Json& paths) {
  double longest_ns = 0;
  for (const Json& path : paths) {
    const std::string from = path.at("from");
    const std::string to = path.at("to");
    if (from == to || from == "<async>" || to == "<async>") continue;
    double ns = 0;
    for (const Json& step : path.at("path")) ns += step.at("delay").get<double>();
    longest_ns = std::max(longest_ns, ns);
  }
  if (longest_ns == 0) throw ToolError("nextpnr's report has no path between the two clocks.");
  return clock_timing("between clocks", plan.clock.core().value() / 1e6, 500 / longest_ns);
}

Build read_timing(const Plan& plan, const Toolchain& tools, const fs::path& report) {
  Build result;
  try {
    const Json json = Json::parse(read_file(report));
    const auto used = [&](const std::string& kind) {
      return json.at("utilization").value(kind, Json::object()).value("used", 0);
    };
    result = {used(tools.cell), used(tools.bram), used(tools.dsp), 0, 0, {}, {}};
    for (const auto& clock : json.at("fmax").items()) {
      result.clocks.push_back(clock_timing(clock_name(clock.key()), clock.value().at("constraint"),
                                           clock.value().at("achieved")));
    }
    if (plan.clock.oversampling > 1)
      result.clocks.push_back(crossing_timing(plan, json.at("critical_paths")));
  } catch (const Json::exception& error) {
    throw ToolError(fmt::format("nextpnr's report cannot be read: {}", error.what()));
  }
  if (result.clocks.empty()) throw ToolError("nextpnr's report names no clock.");
  const ClockTiming& tightest = *std::min_element(
      result.clocks.begin(), result.clocks.end(), [](const auto& a, const auto& b) {
        return a.fmax_mhz / a.clock_mhz < b.fmax_mhz / b.clock_mhz;
      });
  result.clock_mhz = tightest.clock_mhz;
  result.fmax_mhz = tightest.fmax_mhz;
  return result;
}

// With some placements nextpnr-ice40 0.4's router lets two nets evict each other for ever. Its log
// has a row for each thousand tries, "tries | ... | ... | arcs left | times", which shows that.
class RouterWatch {
 public:
  struct Stuck {};

  void operator()(std::string_view text) {
    constexpr int patience = 100;  // rows
    const std::vector<std::string> lines = split(partial_ + std::string(text), '\n');
    partial_ = lines.back();
    for (std::size_t i = 0; i + 1 < lines.size(); ++i) {
      const std::vector<std::string> cells = split(lines[i], '|');
      const long left = cells.size() == 6 ? std::strtol(cells[3].c_str(), nullptr, 10) : 0;
      if (left == 0) continue;
      idle_rows_ = left < fewest_left_ ? 0 : idle_rows_ + 1;
      fewest_left_ = std::min(fewest_left_, left);
      if (idle_rows_ == patience) throw Stuck{};
    }
  }

 private:
  std::string partial_;
  long fewest_left_ = std::numeric_limits<long>::max();
  int idle_rows_ = 0;
};

// nextpnr's log, or nothing if this seed's placement cannot be routed.
std::optional<std::string> route(const Plan& plan, const Toolchain& tools, int seed,
                                 const fs::path& work, const fs::path& log) {
  show_progress(seed == 1 ? "Placing and routing" : "Trying another placement");
  Command command{tools.route, work};
  command.arguments.insert(command.arguments.end(), {"--seed", std::to_string(seed)});
  if (board_of(plan).device.family == Family::ice40) {
    command.arguments.insert(command.arguments.end(), {"--log", "/dev/fd/3"});
    command.data = RouterWatch();
  }
  Outcome outcome;
  try {
    outcome = run(command);
  } catch (const RouterWatch::Stuck&) {
    return std::nullopt;
  }
  if (outcome.status == 0) return outcome.output;
  const std::string error = first_error(outcome.output);
  for (const char* full : {"no BELs remaining", "Failed to expand region", "legal placement"}) {
    if (error.find(full) == std::string::npos) continue;
    plan.design.settings.refuse(
        "board", fmt::format("the design does not fit ({}). Use a larger board.", error));
  }
  report_failure("nextpnr", outcome, log);
}

// The generated files do not name the part or the packer's options.
std::string build_fingerprint(const Plan& plan, const Generated& generated) {
  const Board& board = board_of(plan);
  return digest(fmt::format("{} {} {} {} {}", fingerprint(plan, generated), board.device.part,
                            board.device.package, board.device.speed,
                            join(board.pack_options, " ")));
}

// Digests of the user's files that Yosys opened, which takes in `include and $readmemh. Its list
// is a make rule, in which the generated files have relative names.
Json user_inputs(const fs::path& rule) {
  Json inputs = Json::object();
  for (const std::string& word : split(replace_all(trim(read_file(rule)), "\\ ", "\n"), ' ')) {
    const std::string path = replace_all(word, "\n", " ");
    if (!path.starts_with('/') || path.find("/share/yosys/") != std::string::npos) continue;
    if (fs::is_regular_file(path)) inputs[path] = digest(read_file(path));
  }
  return inputs;
}

Json to_json(const Build& result) {
  Json json{{"format", 1},
            {"logic_cells", result.logic_cells},
            {"bram", result.bram},
            {"dsp", result.dsp},
            {"clock_mhz", result.clock_mhz},
            {"fmax_mhz", result.fmax_mhz},
            {"timing_met", result.timing_met()}};
  for (const ClockTiming& clock : result.clocks) {
    json["clocks"][clock.name] = {{"needs_mhz", clock.clock_mhz}, {"reaches_mhz", clock.fmax_mhz}};
  }
  return json;
}

}  // namespace

const Board& board_of(const Plan& plan) {
  if (!plan.design.board) {
    plan.design.settings.refuse(
        "board", R"(a bitstream needs a board. Add board = "icebreaker"; gen writes a bare core.)");
  }
  return *plan.design.board;
}

bool bitstream_is_current(const Plan& plan, const fs::path& folder) {
  const auto digest_of = [](const fs::path& path) {
    return fs::is_regular_file(path) ? digest(read_file(path)) : "missing";
  };
  if (!fs::is_regular_file(folder / "build.json")) return false;
  try {
    const Json record = Json::parse(read_file(folder / "build.json"));
    for (const auto& input : record.at("inputs").items()) {
      if (input.value() != digest_of(input.key())) return false;
    }
    return record.at("fingerprint") == build_fingerprint(plan, generate(plan)) &&
           record.at("bitstream_digest") ==
               digest_of(folder / bitstream_name(plan, board_of(plan)));
  } catch (const Json::exception&) {
    return false;  // damaged, or from a build that left no bitstream
  }
}

Build build(const Plan& plan, const fs::path& folder) {
  const Toolchain tools = toolchain_for(plan, board_of(plan));
  const Generated generated = generate(plan);
  const TemporaryFolder work;
  write_generated(generated, work.path());

  Json record{{"fingerprint", build_fingerprint(plan, generated)}};
  Files results;
  results["yosys.log"] = synthesise(plan, generated, tools, work.path(), folder / "yosys.log");
  record["inputs"] = user_inputs(work / "inputs.d");
  Build result;
  for (int seed = 1; seed <= seeds; ++seed) {
    const auto log = route(plan, tools, seed, work.path(), folder / "nextpnr.log");
    if (!log) continue;
    require_room(work.path());
    results["nextpnr.log"] = *log;
    result = read_timing(plan, tools, work / "timing.json");
    if (result.timing_met() || result.fmax_mhz < near_miss * result.clock_mhz) break;
  }
  if (result.clocks.empty()) {
    throw ToolError(fmt::format(
        "nextpnr could not route any of {} placements. Use a smaller design or a larger board.",
        seeds));
  }
  if (result.timing_met()) {
    show_progress("Packing");
    run_tool({tools.pack, work.path()}, folder / "pack.log");
    require_room(work.path());
    results[tools.bitstream] = read_file(work / tools.bitstream);
    result.netlist = read_file(work / "netlist.json");
    record["bitstream_digest"] = digest(results[tools.bitstream]);
    result.bitstream = folder / tools.bitstream;
  }

  write_generated(generated, folder);
  for (const char* extension : {".bin", ".bit"}) fs::remove(folder / (plan.top_name() + extension));
  fs::remove(folder / "build.json");
  for (const auto& [name, content] : results) write_file(folder / name, content);
  Json json = to_json(result);
  json.update(record);
  write_file(folder / "build.json",
             json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n");
  return result;
}

}  // namespace colorburst
