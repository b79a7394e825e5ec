// The user's own Verilog: its files, the module to connect, and which ports that module has.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "common/files.hpp"
#include "gen/board/board.hpp"
#include "gen/settings.hpp"

namespace colorburst {

// A port that goes out through the core to the board: buttons, lamps, a serial line.
struct UserPort {
  std::string name;
  bool output = false;
  std::vector<std::string> signals;  // the board's name for each bit, lowest first
};

struct UserModule {
  std::vector<fs::path> files;  // absolute
  std::string name;
  std::string origin;           // file:line of its header
  std::set<std::string> ports;  // a module need only have the ports that it uses
};

[[nodiscard]] UserModule read_user_module(const Settings& file, const fs::path& folder);

// The ports that [source.pins] names. `owner` has these `ports`.
[[nodiscard]] std::vector<UserPort> read_ports(const Settings& file, const std::string& owner,
                                               const std::set<std::string>& ports,
                                               const std::optional<Board>& board);

[[nodiscard]] bool is_identifier(std::string_view word);

// Identifiers and single punctuation marks, with their line numbers. No comments or strings.
struct Token {
  std::string text;
  int line;
};
[[nodiscard]] std::vector<Token> verilog_tokens(std::string_view text);

}  // namespace colorburst
