// The lines, cells and numbers of a text capture, in bounded memory.
#pragma once

#include <fstream>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/files.hpp"

namespace colorburst::instrument {

class LineReader {
 public:
  explicit LineReader(const fs::path& path);

  // The next line that is not blank, converted if it is UTF-16. It lasts until the next call.
  std::optional<std::string_view> next();
  [[nodiscard]] std::size_t line_number() const { return line_; }  // Of that line, from 1.
  // Throws BadInput that names the file and the latest line.
  [[noreturn]] void refuse(std::string_view reason) const;

 private:
  bool refill();

  std::string name_;
  std::ifstream file_;
  std::size_t block_size_;
  std::string mark_;  // The byte-order mark, if the file is UTF-16.
  std::string text_;
  std::size_t position_ = 0;
  std::size_t line_ = 0;
};

using Cells = std::vector<std::string_view>;
using Rows = std::span<const Cells>;

// Empty if the row is too short to have one.
[[nodiscard]] inline std::string_view cell_at(const Cells& row, std::size_t column) {
  return column < row.size() ? row[column] : std::string_view();
}

[[nodiscard]] inline bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

// Such as #N/A and #DIV/0!, which stand where a sample should.
[[nodiscard]] bool is_spreadsheet_error(std::string_view cell);
[[nodiscard]] bool is_comment(std::string_view line);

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
