#include "sim/run/model/users_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "common/text.hpp"

namespace colorburst {
namespace {

std::string link_name(std::size_t file) { return fmt::format("user{}/", file); }

fs::path short_path(const fs::path& path) {
  const fs::path relative = path.lexically_proximate(fs::current_path());
  return *relative.begin() == ".." ? path : relative;
}

// A text that starts with a link's name, with the folder that it stands for in its place.
std::optional<fs::path> behind_link(const UserModule& module, const std::string& text) {
  for (std::size_t i = 0; i < module.files.size(); ++i) {
    if (text.starts_with(link_name(i)))
      return module.files[i].parent_path() / text.substr(link_name(i).size());
  }
  return std::nullopt;
}

std::vector<std::string> missing_memories(const std::string& output) {
  constexpr std::string_view before = "%Warning: ";
  constexpr std::string_view after = ":0: $readmem file not found";
  std::vector<std::string> names;
  for (const std::string& line : split(output, '\n')) {
    if (line.starts_with(before) && line.ends_with(after))
      names.push_back(line.substr(before.size(), line.size() - before.size() - after.size()));
  }
  return names;
}

}  // namespace

std::vector<std::string> link_users_files(const Design& design, const UserModule& module,
                                          const fs::path& work) {
  // Verilator looks for every file along -I first, and the user's folder may hold an earlier gen's.
  std::vector<std::string> arguments{"-I."};
  for (std::size_t i = 0; i < module.files.size(); ++i) {
    const std::string name = module.files[i].filename();
    if (name.find('$') != std::string::npos) {
      design.settings.refuse(
          "source.files",
          fmt::format("Verilator takes the $ in {} for a variable. Rename the file.", name));
    }
    const fs::path link = fs::path(link_name(i)).parent_path();
    fs::create_directory_symlink(module.files[i].parent_path(), work / link);
    arguments.insert(arguments.end(), {"-I" + link.string(), link / name});
  }
  return arguments;
}

std::vector<std::string> messages_about(const UserModule& module, const std::string& output,
                                        std::string_view kind) {
  std::vector<std::string> messages;
  for (const std::string& line : split(output, '\n')) {
    const std::size_t start = line.find(": ");
    if (!line.starts_with(kind) || start == std::string::npos) continue;
    const std::string message = line.substr(start + 2);
    const std::size_t colon = std::min(message.find(':'), message.size());
    if (const auto file = behind_link(module, message.substr(0, colon))) {
      messages.push_back(short_path(*file).string() + message.substr(colon));
    } else if (message.find("port connection") != std::string::npos) {
      messages.push_back(module.origin + message.substr(message.find(": ")));
      if (message.find("'red_o'") != std::string::npos)
        messages.back() += R"( Give your colour's bits in source.format, such as "rgb444".)";
    }
  }
  return messages;
}

std::vector<fs::path> files_verilated(const UserModule& module, const std::string& list) {
  std::vector<fs::path> paths;
  for (const std::string& line : split(list, '\n')) {
    const std::size_t quote = line.find('"');
    if (!line.starts_with("S ") || quote == std::string::npos) continue;
    const fs::path name = line.substr(quote + 1, line.size() - quote - 2);
    if (const auto file = behind_link(module, name)) paths.push_back(*file);
    if (name.is_absolute() && name.stem() != "verilator_bin") paths.push_back(name);
  }
  return paths;
}

MemoryFiles find_memory_files(const Design& design, const UserModule& module,
                              const std::string& output) {
  const std::vector<std::string> names = missing_memories(output);
  const auto in = [&](const fs::path& folder) {
    MemoryFiles found{folder, {}};
    for (const std::string& name : names) found.paths.push_back(fs::absolute(folder / name));
    return found;
  };
  if (names.empty()) return in(design.folder);
  for (const fs::path& file : module.files) {
    MemoryFiles found = in(file.parent_path());
    if (std::ranges::all_of(found.paths, [](const fs::path& path) { return fs::exists(path); }))
      return found;
  }
  MemoryFiles found = in(design.folder);
  found.warning = one_line(fmt::format(
      "{}: $readmem reads {}. Keep every such file beside the Verilog, in one folder, or a memory "
      "is left empty or cannot be built.",
      module.origin, join(names, ", ")));
  return found;
}

}  // namespace colorburst
