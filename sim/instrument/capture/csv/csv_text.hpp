// The lines, cells and numbers of a text capture, in bounded memory.
#pragma once

#include <fstream>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/files.hpp"

namespace colorburst::instrument {

class LineReader {
 public:
  explicit LineReader(const fs::path& path);

  // The next line that is not blank, as UTF-8. It lasts until the next call.
  std::optional<std::string_view> next();
  // Throws BadInput that names the file and the latest line.
  [[noreturn]] void refuse(std::string_view reason) const;

 private:
  bool refill();

  std::string name_;
  std::ifstream file_;
  std::string mark_;  // The byte-order mark, if the file is UTF-16.
  std::string text_;
  std::size_t position_ = 0;
  std::size_t line_ = 0;
};

using Cells = std::vector<std::string_view>;

// Cells lose their quotes and padding. A space as `separator` stands for any run of spaces.
void split_cells(std::string_view line, char separator, Cells& cells);

// Takes a leading plus, a decimal comma, 0x and NaN. False unless the whole cell is a number.
[[nodiscard]] bool read_number(std::string_view cell, double& value);

// Inline, because returning an optional from a call stalls on every sample of a deep capture.
[[nodiscard]] inline std::optional<double> to_number(std::string_view cell) {
  double value = 0;
  if (!read_number(cell, value)) return std::nullopt;
  return value;
}

}  // namespace colorburst::instrument
