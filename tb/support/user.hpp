// Runs colorburst as a user would, in a folder of its own.
#pragma once

#include <gmock/gmock.h>

#include <map>
#include <nlohmann/json.hpp>

#include "common/files.hpp"
#include "common/process.hpp"

namespace colorburst {

inline std::string example(const std::string& name) { return SOURCE_DIR "/examples/" + name; }

class AsUser : public testing::Test {
 protected:
  [[nodiscard]] Outcome tool(const std::vector<std::string>& arguments) const {
    return run({arguments, folder()});
  }
  [[nodiscard]] Outcome colorburst(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), COLORBURST_PROGRAM);
    return tool(arguments);
  }

  [[nodiscard]] fs::path folder() const {
    make_folder(home_ / "my project");
    return home_ / "my project";
  }
  void write(const fs::path& name, std::string_view text) const {
    write_file(folder() / name, text);
  }
  [[nodiscard]] std::string read(const fs::path& name) const { return read_file(folder() / name); }
  [[nodiscard]] bool exists(const fs::path& name) const { return fs::exists(folder() / name); }
  [[nodiscard]] nlohmann::json json(const fs::path& name) const {
    return nlohmann::json::parse(read(name));
  }
  [[nodiscard]] double measured(const std::string& name) const {
    return json("out/report.json").at("measurements").at(name).at("value");
  }

  [[nodiscard]] std::map<std::string, std::string> contents(const fs::path& name) const {
    std::map<std::string, std::string> files;
    for (const auto& entry : fs::directory_iterator(folder() / name)) {
      files[entry.path().filename()] = read_file(entry);
    }
    return files;
  }

 private:
  TemporaryFolder home_;
};

inline std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
  return stream << "status " << outcome.status << " after:\n" << outcome.output;
}

MATCHER_P(ExitsWith, status, "") { return arg.status == status; }

}  // namespace colorburst
