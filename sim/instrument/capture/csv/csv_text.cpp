#include "sim/instrument/capture/csv/csv_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>

#include "common/error.hpp"
#include "common/text.hpp"

namespace colorburst::instrument {
namespace {

constexpr std::size_t largest_block = 1U << 18U;
constexpr std::size_t longest_line = 1U << 14U;

bool is_padding(char letter) { return letter == ' ' || letter == '\t' || letter == '"'; }

inline std::string_view unpad(std::string_view text) {
  while (!text.empty() && is_padding(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_padding(text.back())) text.remove_suffix(1);
  return text;
}

// Spreadsheets save a blank row as its separators.
bool is_blank(std::string_view line) {
  return std::ranges::all_of(line, [](char c) { return is_padding(c) || c == ',' || c == ';'; });
}

bool parse(std::string_view text, double& value,
           std::chars_format format = std::chars_format::general) {
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value, format);
  return error == std::errc() && end == text.end();
}

// A short file is read in one block, which must reach past its end and hold whole UTF-16 units.
std::size_t block_size_for(const fs::path& path) {
  std::error_code unknown;
  return std::min<std::uintmax_t>(fs::file_size(path, unknown) / 2 + 1, largest_block / 2) * 2;
}

}  // namespace

LineReader::LineReader(const fs::path& path)
    : name_(path.string()), file_(path, std::ios::binary), block_size_(block_size_for(path)) {
  std::string start(3, ' ');
  file_.read(start.data(), 3);
  file_.clear();
  const bool marked = start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF");
  if (marked) {
    mark_ = start.substr(0, 2);
  } else if ((start[0] == 0) != (start[1] == 0)) {
    mark_ = start[0] == 0 ? "\xFE\xFF" : "\xFF\xFE";
  }
  file_.seekg(marked ? 2 : start == "\xEF\xBB\xBF" ? 3 : 0);
}

bool LineReader::refill() {
  std::string block(block_size_, '\0');
  file_.read(block.data(), std::ssize(block));
  if (file_.bad()) refuse("the file cannot be read to its end.");
  block.resize(static_cast<std::size_t>(file_.gcount()));
  if (block.empty()) return false;
  if (!mark_.empty()) block = to_utf8(mark_ + block);
  if (block.find('\0') != std::string::npos) {
    refuse("this is not text, WAV or FLAC. Name raw samples .u8, .s8, .u16, .s16 or .f32.");
  }
  text_.erase(0, position_);
  position_ = 0;
  text_ += block;
  return true;
}

std::optional<std::string_view> LineReader::next() {
  while (true) {
    // Keeping more than the longest line in hand means that no line or CRLF straddles a block.
    if (text_.size() - position_ < longest_line + 2 && !file_.eof() && refill()) continue;
    const std::string_view rest = std::string_view(text_).substr(position_, longest_line + 2);
    if (rest.empty()) return std::nullopt;
    const std::string_view line = rest.substr(0, std::strcspn(&text_[position_], "\r\n"));
    ++line_;
    if (line.size() > longest_line) {
      refuse(fmt::format("a line may be {} bytes long. Save one sample a line.", longest_line));
    }
    const std::size_t ending = rest.substr(line.size()).starts_with("\r\n") ? 2 : 1;
    position_ += std::min(line.size() + ending, rest.size());
    if (!is_blank(line)) return line;
  }
}

void LineReader::refuse(std::string_view reason) const {
  throw BadInput(
      one_line(fmt::format("{}:{}: {}", name_, std::max<std::size_t>(line_, 1), reason)));
}

void split_cells(std::string_view line, char separator, Cells& cells) {
  cells.clear();
  const bool quotes = line.find('"') != std::string_view::npos;
  for (std::size_t start = 0, from = 0; from <= line.size();) {
    const std::size_t end = std::min(line.find(separator, from), line.size());
    const std::string_view cell = line.substr(start, end - start);
    from = end + 1;
    if (quotes && end < line.size() && std::ranges::count(cell, '"') % 2 != 0) continue;
    if (separator != ' ' || !cell.empty()) cells.emplace_back() = unpad(cell);
    start = from;
  }
}

bool is_spreadsheet_error(std::string_view cell) {
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  if (!cell.starts_with('#') || std::ranges::any_of(cell, is_lower)) return false;
  return cell.ends_with('!') || cell.ends_with('?') || cell == "#N/A" || cell == "#NV";
}

bool is_comment(std::string_view line) {
  return line.starts_with('#') &&
         !is_spreadsheet_error(line.substr(0, line.find_first_of(",;\t| ")));
}

bool read_number(std::string_view cell, double& value) {
  if (cell.starts_with('+')) cell.remove_prefix(1);
  if (parse(cell, value)) return true;
  if (cell.starts_with("0x")) return parse(cell.substr(2), value, std::chars_format::hex);
  // Some locales, such as Swedish, have a minus sign that is not the hyphen.
  constexpr std::string_view minus = "−";
  const bool negative = cell.starts_with(minus);
  if (negative) cell.remove_prefix(minus.size() - 1);
  std::array<char, 64> pointed{};
  if (cell.size() > pointed.size()) return false;
  std::ranges::replace_copy(cell, pointed.begin(), ',', '.');
  if (negative) pointed[0] = '-';
  return parse({pointed.data(), cell.size()}, value);
}

}  // namespace colorburst::instrument
