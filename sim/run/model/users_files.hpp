// The user's own files, as Verilator and its model reach them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/process.hpp"
#include "gen/design/design.hpp"

namespace colorburst {

// Verilator cannot take every folder name, so it reaches the user's through links in `work`.
class LinkedFiles {
 public:
  LinkedFiles(const Design& design, UserModule module, fs::path work);

  // Runs Verilator's command with these files added. Throws BadInput for a fault in them.
  [[nodiscard]] Outcome verilate(Command command);

  // Verilator's warnings, and each $readmem file so far that a build may not read alike.
  [[nodiscard]] std::vector<std::string> warnings() const;

  // The files that Verilator read, `include files too, and those that $readmem has opened.
  [[nodiscard]] std::vector<fs::path> inputs() const;

 private:
  std::string link_to(const fs::path& folder);
  [[nodiscard]] std::optional<fs::path> behind_link(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> messages(const std::string& output,
                                                  std::string_view kind) const;
  [[nodiscard]] std::vector<fs::path> files_verilated() const;
  [[nodiscard]] std::vector<std::string> memories() const;
  [[nodiscard]] std::optional<std::string> memory_fault(const std::string& name) const;

  UserModule module_;
  fs::path design_folder_;
  fs::path work_;
  std::vector<fs::path> folders_;  // behind user0, user1 and so on
  std::vector<std::string> warnings_;
};

}  // namespace colorburst
