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

struct MemoryFiles {
  fs::path folder;  // to run the model in, so that $readmem finds them
  std::vector<fs::path> paths;
  std::string warning{};
};

// `output` is from a run in which none was found. Yosys looks beside the Verilog, so that comes
// first, and then the design file's folder.
[[nodiscard]] MemoryFiles find_memory_files(const Design& design, const UserModule& module,
                                            const std::string& output);

}  // namespace colorburst
