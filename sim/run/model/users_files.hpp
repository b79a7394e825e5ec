// The user's own files, as Verilator and its model reach them.
#pragma once

#include <string>
#include <vector>

#include "gen/design/design.hpp"

namespace colorburst {

// Verilator cannot take every folder name, so it reaches the user's through links in `work`.
// Returns its arguments.
[[nodiscard]] std::vector<std::string> link_users_files(const Design& design,
                                                        const UserModule& module,
                                                        const fs::path& work);

// Verilator's messages of one kind, each as "file:line:column: text", that name a user's file.
[[nodiscard]] std::vector<std::string> messages_about(const UserModule& module,
                                                      const std::string& output,
                                                      std::string_view kind);

// The user's files in the list that Verilator writes of those it read, `include files too.
[[nodiscard]] std::vector<fs::path> files_verilated(const UserModule& module,
                                                    const std::string& list);

// The files in the list that sim/harness/memories.cpp writes of those that $readmem opened.
[[nodiscard]] std::vector<fs::path> memory_files(const UserModule& module,
                                                 const fs::path& design_folder,
                                                 const std::string& list);

// A warning for each of them that is missing, or that Yosys would not find.
[[nodiscard]] std::vector<std::string> memory_warnings(const UserModule& module,
                                                       const fs::path& design_folder,
                                                       const std::string& list);

}  // namespace colorburst
