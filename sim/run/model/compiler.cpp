#include "sim/run/model/compiler.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <chrono>
#include <cstdlib>
#include <future>
#include <set>

#include "common/error.hpp"
#include "common/process.hpp"
#include "common/text.hpp"
#include "gen/embedded.hpp"

namespace colorburst {
namespace {

using Arguments = std::vector<std::string>;

fs::path cache_folder(const fs::path& fallback) {
  const char* chosen = std::getenv("COLORBURST_CACHE");
  fs::path folder =
      chosen != nullptr ? fs::absolute(chosen) : user_folder("XDG_CACHE_HOME", ".cache");
  std::error_code ignored;
  fs::create_directories(folder, ignored);
  return access(folder.c_str(), W_OK) == 0 ? folder : fallback;
}

void forget_old_models(const fs::path& cache) {
  const auto limit = fs::file_time_type::clock::now() - std::chrono::days(14);
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(cache, ignored)) {
    const bool model = entry.path().filename().string().starts_with("model-");
    if (model && entry.last_write_time(ignored) < limit) fs::remove(entry, ignored);
  }
}

struct Compiler {
  fs::path folder;
  fs::path failure_log;
  std::string include;

  void make(const fs::path& target, const Arguments& extra) const {
    PendingFile output(target);
    Arguments arguments{"c++",      "-std=c++17",   "-w",
                        "-pthread", "-I" + include, "-I" + include + "/vltstd",
                        "-I.",      "-o",           output.path()};
    arguments.insert(arguments.end(), extra.begin(), extra.end());
    run_tool({arguments, folder}, failure_log);
    output.commit();
  }
};

// Verilator says where it lives in the makefile that it writes, which saves running it again.
std::string verilator_root(const fs::path& sources) {
  constexpr std::string_view key = "VERILATOR_ROOT = ";
  for (const std::string& line : split(read_file(sources / "Vbench.mk"), '\n')) {
    if (line.starts_with(key)) return line.substr(key.size());
  }
  throw ToolError("Verilator's makefile does not set VERILATOR_ROOT.");
}

const std::string systemc_folder = "sim/harness/systemc/";

// Returns SystemC's version, as the macros that its header defines.
std::string require_systemc(const fs::path& sources) {
  write_file(sources / "version.cc", "#include <sysc/kernel/sc_ver.h>\nSC_VERSION\n");
  const Outcome outcome = run({{"c++", "-std=c++17", "-E", "-P", "version.cc"}, sources});
  if (outcome.status != 0) {
    throw ToolError(
        "the model of the TMS9928A needs SystemC, and the compiler cannot find its headers. "
        "Install libsystemc-dev.");
  }
  return outcome.output.substr(outcome.output.rfind('\n', outcome.output.size() - 2));
}

// Returns all their text.
std::string unpack_systemc_models(const fs::path& sources) {
  std::string text;
  for (const auto& [name, content] : embedded_files()) {
    if (!name.starts_with(systemc_folder)) continue;
    make_folder((sources / name).parent_path());
    write_file(sources / name, content);
    text += content;
  }
  return text;
}

}  // namespace

fs::path compile_model(const fs::path& sources, const ModelKind& kind,
                       const fs::path& failure_log) {
  const bool traced = kind.traced;
  const Compiler compiler{sources, failure_log, verilator_root(sources) + "/include"};
  const std::string tools = run_tool({{"c++", "--version"}}, failure_log) +
                            read_file(compiler.include + "/verilated_config.h");

  std::set<fs::path> names;
  for (const auto& entry : fs::directory_iterator(sources)) names.insert(entry.path().filename());
  std::string unit(
      embedded_files().at(kind.systemc ? systemc_folder + "top.cpp" : "sim/harness/harness.cpp"));
  const std::string systemc = kind.systemc ? require_systemc(sources) : "";
  const std::string models = kind.systemc ? unpack_systemc_models(sources) : "";
  std::string everything = tools + systemc + models + unit;
  // What runs once, such as filling tables, would take the optimiser far longer than it saves.
  std::string once = "#pragma GCC optimize(\"O0\")\n";
  for (const fs::path& name : names) {
    if (name.extension() == ".cpp") {
      (name.string().ends_with("__Slow.cpp") ? once : unit) +=
          "#include \"" + name.string() + "\"\n";
    }
    if (name.extension() == ".cpp" || name.extension() == ".h") {
      everything += read_file(sources / name);
    }
  }

  const fs::path cache = cache_folder(sources);
  fs::path program = cache / ("model-" + digest(everything));
  // A model that is in use must not look old to another run.
  std::error_code ignored;
  fs::last_write_time(program, fs::file_time_type::clock::now(), ignored);
  if (fs::exists(program)) return program;

  show_progress("Compiling the model");
  forget_old_models(cache);
  // The model spends no time in Verilator's library, and it compiles much faster unoptimised.
  // The trace writer is where a traced run spends most of its time.
  const fs::path library = cache / ("verilated-" + digest(tools) + ".o");
  const fs::path tracer = cache / ("verilated-fst-" + digest(tools) + ".o");
  write_file(sources / "library.cc",
             "#include \"verilated.cpp\"\n#include \"verilated_threads.cpp\"\n");
  Arguments compile{kind.gates ? "-O1" : "-O2", traced ? "-DVM_TRACE=1" : "-DVM_TRACE=0", "-c",
                    "unit.cc"};
  // Precompiling Verilator's header halves the time for a model, so it pays from the second on.
  if (fs::exists(library) && !traced) {
    const fs::path header = cache / ("verilated-" + digest(tools + systemc) + ".h");
    const fs::path precompiled = header.string() + ".gch";
    write_file(header, std::string(kind.systemc ? "#include <systemc.h>\n" : "") +
                           "#include \"verilated.h\"\n");
    if (!fs::exists(precompiled)) compiler.make(precompiled, {"-O2", "-DVM_TRACE=0", header});
    compile.insert(compile.end(), {"-include", header});
  }
  const fs::path chip = cache / ("chip-" + digest(tools + systemc + models) + ".o");
  auto library_made = std::async(std::launch::async, [&] {
    if (!fs::exists(library)) compiler.make(library, {"-O0", "-c", "library.cc"});
    if (!kind.systemc || fs::exists(chip)) return;
    write_file(sources / "chip.cc",
               fmt::format("#include \"{0}adc.cpp\"\n#include \"{0}chip.cpp\"\n", systemc_folder));
    compiler.make(chip, {"-O2", "-c", "chip.cc"});
  });
  write_file(sources / "unit.cc", unit + once);
  compiler.make(sources / "unit.o", compile);
  Arguments link{"-s", "unit.o", library};
  if (traced) {
    if (!fs::exists(tracer)) {
      compiler.make(tracer, {"-O1", "-c", compiler.include + "/verilated_fst_c.cpp"});
    }
    link.insert(link.end(), {tracer, "-lz"});
  }
  if (kind.systemc) link.insert(link.end(), {chip, "-lsystemc"});
  library_made.get();
  compiler.make(program, link);
  return program;
}

}  // namespace colorburst
