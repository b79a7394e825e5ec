#include "sim/run/model/users_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <set>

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

std::set<std::string> lines_of(const std::string& list) {
  const std::vector<std::string> lines = split(list, '\n');
  return {lines.begin(), lines.end() - 1};
}

}  // namespace

std::vector<std::string> link_users_files(const Design& design, const UserModule& module,
                                          const fs::path& work) {
  std::vector<std::string> arguments;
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

std::vector<fs::path> memory_files(const UserModule& module, const fs::path& design_folder,
                                   const std::string& list) {
  std::vector<fs::path> paths;
  for (const std::string& name : lines_of(list))
    paths.push_back(behind_link(module, name).value_or(fs::absolute(design_folder / name)));
  return paths;
}

std::vector<std::string> memory_warnings(const UserModule& module, const fs::path& design_folder,
                                         const std::string& list) {
  std::vector<std::string> warnings;
  for (const std::string& name : lines_of(list)) {
    const bool found = fs::is_regular_file(design_folder / name);
    if (behind_link(module, name) || (found && fs::path(name).is_absolute())) continue;
    warnings.push_back(one_line(fmt::format(
        "{}: $readmem reads \"{}\", which {}. Put it beside the Verilog file.", module.origin, name,
        found ? "a build will not find" : "is missing, so its memory is empty")));
  }
  return warnings;
}

}  // namespace colorburst
