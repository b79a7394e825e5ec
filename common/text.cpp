#include "common/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cctype>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <numeric>

namespace colorburst {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t changed = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({changed, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](std::size_t at) {
    const std::uint32_t first = static_cast<unsigned char>(bytes[at]);
    const std::uint32_t second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? first << 8U | second : second << 8U | first;
  };
  std::string text;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    std::uint32_t point = unit(at);
    if ((point & 0xFC00U) == 0xD800 && at + 3 < bytes.size()) {
      at += 2;
      point = 0x10000 + ((point & 0x3FFU) << 10U) + (unit(at) & 0x3FFU);
    }
    text += utf8_of(point);
  }
  return text;
}

}  // namespace

std::string utf8_of(char32_t point) {
  if (point < 0x80) return {static_cast<char>(point)};
  const int tail = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  std::string text{static_cast<char>((0xFF80U >> tail) | (point >> (6 * tail)))};
  for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | ((point >> (6 * i)) & 0x3F));
  return text;
}

std::u32string code_points(std::string_view utf8) {
  std::u32string points;
  for (const unsigned char byte : utf8) {
    const int ones = std::countl_one(byte);
    if (ones != 1 || points.empty()) points += U'\0';
    points.back() = points.back() << 6U | (byte & 0x7FU >> ones);
  }
  return points;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string lower(std::string_view text) {
  std::string result;
  for (const unsigned char letter : text) result += static_cast<char>(std::tolower(letter));
  return result;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char letter : text) {
    if (letter == separator) {
      parts.emplace_back();
    } else {
      parts.back() += letter;
    }
  }
  return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) text += separator;
    text += parts[i];
  }
  return text;
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

std::string to_utf8(std::string_view bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return std::string(bytes.substr(3));
  if (bytes.starts_with("\xFF\xFE")) return from_utf16(bytes.substr(2), false);
  if (bytes.starts_with("\xFE\xFF")) return from_utf16(bytes.substr(2), true);
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
    return from_utf16(bytes, bytes[0] == 0);
  }
  return std::string(bytes);
}

std::string one_line(std::string_view text) {
  using Json = nlohmann::json;
  const auto valid = Json::parse(Json(text).dump(-1, ' ', false, Json::error_handler_t::replace));
  std::string result;
  for (const char32_t point : code_points(valid.get<std::string>())) {
    const bool control = point < 0x20 || (point >= 0x7F && point < 0xA0);
    const bool line_end = point == 0x2028 || point == 0x2029;
    const bool forbidden = point == 0xFFFE || point == 0xFFFF;
    result += utf8_of(control || line_end ? U' ' : forbidden ? U'\uFFFD' : point);
  }
  return result;
}

std::string shell_word(std::string_view word) {
  const bool bare = word.find_first_of(" \t\n\"'\\[]{}()<>|&;$`*?!#~") == std::string::npos;
  return bare && !word.empty() ? std::string(word) : "'" + replace_all(word, "'", R"('\'')") + "'";
}

std::string digest(std::string_view text) {
  return fmt::format("{:016x}", std::hash<std::string_view>{}(text));
}

std::string fold(std::string_view name) {
  std::string result = lower(name);
  std::erase_if(result, [](char c) { return c == ' ' || c == '\t' || c == '-' || c == '_'; });
  return result;
}

std::string nearest(std::string_view name, const std::vector<std::string>& choices) {
  const std::string folded = fold(name.substr(0, 100));
  const auto best = std::min_element(choices.begin(), choices.end(), [&](auto& a, auto& b) {
    return edit_distance(folded, fold(a)) < edit_distance(folded, fold(b));
  });
  return best == choices.end() ? std::string() : *best;
}

std::string suggest(std::string_view name, const std::vector<std::string>& choices) {
  const std::string best = nearest(name, choices);
  const std::string typed = fold(name.substr(0, 100));
  const bool near =
      (!typed.empty() && fold(best).starts_with(typed)) ||
      2 * edit_distance(typed, fold(best)) <= std::max(typed.size(), fold(best).size());
  return (near ? fmt::format("Did you mean \"{}\"? ", best) : "") +
         fmt::format("The choices are {}.", join(choices, ", "));
}

}  // namespace colorburst
