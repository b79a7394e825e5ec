#include "gen/generate.hpp"

#include <algorithm>

#include "common/process.hpp"
#include "common/text.hpp"
#include "gen/emit/core.hpp"
#include "gen/emit/plan_json.hpp"
#include "gen/emit/project.hpp"
#include "gen/emit/shell.hpp"
#include "gen/emit/wiring/wiring.hpp"

namespace colorburst {
namespace {

std::vector<std::string> names_of(const Files& files) {
  std::vector<std::string> names;
  for (const auto& file : files) names.push_back(file.first);
  return names;
}

}  // namespace

Generated generate(const Plan& plan) {
  const Design& design = plan.design;
  if (design.board && !design.source.module && design.source.is_users()) {
    design.settings.refuse("source.kind",
                           R"(the picture comes from your Verilog. Add files = ["picture.v"].)");
  }
  Library library(design.name == "colorburst" ? "" : design.name + "_", design.command);
  const Module core = emit_core(plan, library);

  Generated generated{library.files(), {}, {}, core.ports(), core.wires()};
  Files& files = generated.files;
  files[core.name() + ".v"] = core.text();
  generated.verilog_files = generated.core_files = names_of(files);
  if (design.board) {
    const Shell shell = emit_shell(plan, *design.board, core, library);
    files.merge(library.files());
    files[plan.top_name() + ".v"] = shell.verilog;
    generated.verilog_files = names_of(files);
    files[constraints_name(plan, *design.board)] = shell.constraints;
    generated.inputs.push_back(design.board->constraints_file);
  }
  if (const auto& module = design.source.module)
    generated.inputs.insert(generated.inputs.end(), module->files.begin(), module->files.end());
  files.merge(emit_project_files(plan, core, generated.core_files));
  files.merge(emit_wiring(plan));
  const std::vector<std::string> names = names_of(files);
  files["plan.json"] = emit_plan_json(plan, names);
  return generated;
}

std::string fingerprint(const Plan& plan, const Generated& generated) {
  std::string everything;
  for (const auto& file : generated.files) everything += file.second;
  if (const auto& module = plan.design.source.module) {
    for (const fs::path& path : module->files) everything += path.string() + read_file(path);
  }
  return digest(everything);
}

void write_generated(const Generated& generated, const fs::path& folder) {
  const HeldInterrupts held;
  make_folder(folder);
  const std::vector<std::string> earlier = files_in_plan_json(folder);
  // All are written before any takes its place, so that a full disk cannot mix two designs.
  const TemporaryFolder staging(folder);
  std::vector<std::string> changed;
  for (const auto& [name, content] : generated.files) {
    std::error_code absent;
    if (fs::file_size(folder / name, absent) == content.size() &&
        read_file(folder / name) == content)
      continue;
    for (const fs::path& input : generated.inputs) refuse_to_replace(input, folder / name);
    write_file(staging / name, content);
    changed.push_back(name);
  }
  for (const std::string& name : changed) fs::rename(staging / name, folder / name);
  for (const std::string& name : earlier) {
    if (generated.files.contains(name) || name.find('/') != std::string::npos) continue;
    const auto is_this = [&](const fs::path& input) { return is_same_file(input, folder / name); };
    if (fs::is_regular_file(folder / name) && std::ranges::none_of(generated.inputs, is_this))
      fs::remove(folder / name);
  }
}

}  // namespace colorburst
