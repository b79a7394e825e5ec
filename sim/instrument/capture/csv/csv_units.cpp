#include "sim/instrument/capture/csv/csv_units.hpp"

#include <algorithm>

#include "common/text.hpp"

namespace colorburst::instrument {

const Units time_units = {{"s", 1},      {"sec", 1},
                          {"second", 1}, {"seconds", 1},
                          {"ms", 1e-3},  {"milliseconds", 1e-3},
                          {"us", 1e-6},  {"microseconds", 1e-6},
                          {"ns", 1e-9},  {"nanoseconds", 1e-9},
                          {"ps", 1e-12}, {"picoseconds", 1e-12}};
const Units volt_units = {
    {"v", 1},     {"volt", 1},         {"volts", 1}, {"mv", 1e-3}, {"millivolts", 1e-3},
    {"uv", 1e-6}, {"microvolts", 1e-6}};
const Units rate_units = {{"khz", 1e3}, {"ksa", 1e3}, {"ks", 1e3}, {"k", 1e3},    {"mhz", 1e6},
                          {"msa", 1e6}, {"ms", 1e6},  {"m", 1e6},  {"msps", 1e6}, {"ghz", 1e9},
                          {"gsa", 1e9}, {"gs", 1e9},  {"g", 1e9}};
const Units length_units = {{"k", 1e3}, {"kpts", 1e3}, {"m", 1e6}, {"mpts", 1e6}};

std::vector<std::string> words_of(std::string_view text) {
  std::string letters = lower(text);
  // The micro sign, the Greek letter, and the micro sign in Latin-1.
  for (const char* micro : {"µ", "μ", "\xB5"}) letters = replace_all(letters, micro, "u");
  std::ranges::replace_if(
      letters, [](unsigned char c) { return c < 128 && (c < 'a' || c > 'z'); }, ' ');
  std::vector<std::string> words = split(letters, ' ');
  std::erase(words, "");
  return words;
}

std::optional<double> unit_in(std::string_view text, const Units& units) {
  for (const std::string& word : words_of(text)) {
    if (const auto found = units.find(word); found != units.end()) return found->second;
  }
  return std::nullopt;
}

}  // namespace colorburst::instrument
