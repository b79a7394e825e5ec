// As much of Verilog's lexical rules as it takes to find modules, ports and wires.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace colorburst {

[[nodiscard]] bool is_identifier(std::string_view word);

// Identifiers and single punctuation marks, with their line numbers. No comments or strings.
struct Token {
  std::string text;
  int line;
};
[[nodiscard]] std::vector<Token> verilog_tokens(std::string_view text);

}  // namespace colorburst
