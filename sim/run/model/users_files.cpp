#include "sim/run/model/users_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "common/error.hpp"
#include "common/text.hpp"

namespace colorburst {
namespace {

std::string link_name(std::size_t folder) { return fmt::format("user{}/", folder); }

std::string short_path(const fs::path& path) {
  const fs::path relative = path.lexically_proximate(fs::current_path());
  return *relative.begin() == ".." ? path : relative;
}

}  // namespace

LinkedFiles::LinkedFiles(const Design& design, UserModule module, fs::path work)
    : module_(std::move(module)), design_folder_(design.folder), work_(std::move(work)) {
  for (const fs::path& file : module_.files) {
    const std::string name = file.filename();
    if (name.find('$') == std::string::npos) continue;
    design.settings.refuse(
        "source.files",
        fmt::format("Verilator takes the $ in {} for a variable. Rename the file.", name));
  }
}

Outcome LinkedFiles::verilate(Command command) {
  // Yosys looks only beside the file that has the `include, and Verilator's -I would come first.
  command.arguments.emplace_back("--relative-includes");
  for (const fs::path& file : module_.files)
    command.arguments.push_back(link_to(file.parent_path()) + file.filename().string());
  Outcome outcome = run(command);

  const std::vector<std::string> strict = messages(outcome.output, "%Error");
  if (!strict.empty() && strict.front().find("Cannot find") != std::string::npos) {
    for (std::size_t i = 0; i < folders_.size(); ++i)
      command.arguments.push_back("-I" + link_name(i));
    outcome = run(command);
    warnings_.push_back(strict.front() +
                        ". sim found it beside one of source.files, but a build will not.");
  }

  require_room(work_);
  if (outcome.status != 0) {
    refuse_encoding(module_, true);
    const std::vector<std::string> errors = messages(outcome.output, "%Error");
    if (!errors.empty()) throw BadInput(errors.front());
    return outcome;
  }
  std::ranges::copy(messages(outcome.output, "%Warning"), std::back_inserter(warnings_));
  for (const fs::path& file : files_verilated()) link_to(file.parent_path());  // for $readmem
  return outcome;
}

std::vector<std::string> LinkedFiles::warnings() const {
  std::vector<std::string> all = warnings_;
  for (const std::string& name : memories()) {
    if (const auto fault = memory_fault(name))
      all.push_back(one_line(module_.origin + ": $readmem reads " + *fault));
  }
  return all;
}

std::vector<fs::path> LinkedFiles::inputs() const {
  std::vector<fs::path> paths = files_verilated();
  for (const std::string& name : memories())
    paths.push_back(behind_link(name).value_or(fs::absolute(design_folder_ / name)));
  return paths;
}

std::string LinkedFiles::link_to(const fs::path& folder) {
  const auto known = std::ranges::find(folders_, folder);
  std::string name = link_name(static_cast<std::size_t>(known - folders_.begin()));
  if (known == folders_.end()) {
    fs::create_directory_symlink(folder, (work_ / name).parent_path());
    folders_.push_back(folder);
  }
  return name;
}

// A name that starts with a link, with the folder that it stands for in its place.
std::optional<fs::path> LinkedFiles::behind_link(const std::string& name) const {
  for (std::size_t i = 0; i < folders_.size(); ++i) {
    if (name.starts_with(link_name(i))) return folders_[i] / name.substr(link_name(i).size());
  }
  return std::nullopt;
}

// Verilator's messages of one kind, each as "file:line:column: text", that name a user's file.
std::vector<std::string> LinkedFiles::messages(const std::string& output,
                                               std::string_view kind) const {
  std::vector<std::string> found;
  for (const std::string& line : split(output, '\n')) {
    const std::size_t start = line.find(": ");
    if (!line.starts_with(kind) || start == std::string::npos) continue;
    const std::string message = line.substr(start + 2);
    const std::size_t colon = std::min(message.find(':'), message.size());
    if (const auto file = behind_link(message.substr(0, colon))) {
      found.push_back(short_path(*file) + message.substr(colon));
    } else if (message.find("port connection") != std::string::npos) {
      found.push_back(module_.origin + message.substr(message.find(": ")));
      if (message.find("'red_o'") != std::string::npos)
        found.back() += R"( Give your colour's bits in source.format, such as "rgb444".)";
    }
  }
  return found;
}

std::vector<fs::path> LinkedFiles::files_verilated() const {
  std::vector<fs::path> paths;
  for (const std::string& line : split(read_file(work_ / "cpp/Vbench__verFiles.dat"), '\n')) {
    const std::size_t quote = line.find('"');
    if (!line.starts_with("S ") || quote == std::string::npos) continue;
    const fs::path name = line.substr(quote + 1, line.size() - quote - 2);
    if (const auto file = behind_link(name)) paths.push_back(*file);
    if (name.is_absolute() && name.stem() != "verilator_bin") paths.push_back(name);
  }
  return paths;
}

// sim/harness/memories.cpp adds to this list at each run.
std::vector<std::string> LinkedFiles::memories() const {
  if (!fs::exists(work_ / "memories")) return {};
  std::vector<std::string> names = split(read_file(work_ / "memories"), '\n');
  names.pop_back();
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

std::optional<std::string> LinkedFiles::memory_fault(const std::string& name) const {
  if (const auto taken = behind_link(name)) {
    // The model does not know which Verilog file a $readmem stands in.
    for (const fs::path& folder : folders_) {
      const fs::path other = folder / name.substr(name.find('/') + 1);
      if (!fs::is_regular_file(other) || read_file(other) == read_file(*taken)) continue;
      return fmt::format("{} in sim, but may read {} in a build. Rename one.", short_path(*taken),
                         short_path(other));
    }
    return std::nullopt;
  }
  const bool found = fs::is_regular_file(design_folder_ / name);
  if (found && fs::path(name).is_absolute()) return std::nullopt;
  return fmt::format("\"{}\", which {}. Put it beside the Verilog file.", name,
                     found ? "a build will not find" : "is missing, so its memory is empty");
}

}  // namespace colorburst
