#include "gen/board/constraints.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <iterator>
#include <sstream>

#include "common/error.hpp"
#include "common/text.hpp"

namespace colorburst {
namespace {

using Words = std::vector<std::string>;
using Pins = std::map<std::string, BoardPin>;

Words words_of(const std::string& statement) {
  std::istringstream stream(replace_all(statement, "\"", " "));
  return {std::istream_iterator<std::string>(stream), {}};
}

bool is_site(const std::string& word) {
  return std::all_of(word.begin(), word.end(), [](unsigned char c) { return std::isalnum(c); });
}

bool read_pcf(const Words& words, Pins& pins) {
  if (lower(words[0]) != "set_io") return true;
  if (words.size() < 3 || !is_site(words.back())) return false;
  const std::string& signal = words[words.size() - 2];
  pins[signal] = {words.back(), join({words.begin() + 1, words.end() - 2}, " ")};
  return true;
}

// A port may have several IOBUF statements. The last to set an attribute has the say.
std::string merged(Words earlier, const Words& later) {
  const auto name = [](const std::string& word) { return lower(word.substr(0, word.find('='))); };
  std::erase_if(earlier, [&](const std::string& word) {
    return std::ranges::count(later, name(word), name) > 0;
  });
  earlier.insert(earlier.end(), later.begin(), later.end());
  return join(earlier, " ");
}

bool read_lpf(const Words& words, Pins& pins) {
  if (lower(words[0]) == "locate") {
    if (words.size() != 5 || !is_site(words[4])) return false;
    pins[words[2]].site = words[4];
  } else if (lower(words[0]) == "iobuf" && words.size() > 3 && lower(words[1]) == "port") {
    std::string& options = pins[words[2]].options;
    options = merged(words_of(options), {words.begin() + 3, words.end()});
  }
  return true;
}

}  // namespace

Pins parse_constraints(const std::string& text, const std::string& file_name, Family family) {
  const bool pcf = family == Family::ice40;
  const char* const example = pcf ? "set_io clk 35" : R"(LOCATE COMP "clk" SITE "G2";)";
  Pins pins;
  int number = 0;
  for (const std::string& line : split(text, '\n')) {
    ++number;
    const std::string code = line.substr(0, std::min(line.find('#'), line.find("//")));
    for (const std::string& statement : split(code, ';')) {
      const Words words = words_of(statement);
      if (words.empty() || (pcf ? read_pcf(words, pins) : read_lpf(words, pins))) continue;
      throw BadInput(fmt::format("{}:{}: this does not place a pin. Write it like: {}", file_name,
                                 number, example));
    }
  }
  std::erase_if(pins, [](const auto& pin) { return pin.second.site.empty(); });
  if (pins.empty()) {
    throw BadInput(fmt::format("{}: it places no pin. Write them like: {}", file_name, example));
  }
  return pins;
}

}  // namespace colorburst
