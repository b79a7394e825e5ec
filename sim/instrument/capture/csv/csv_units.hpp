// The units that a heading or a line of metadata may name.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace colorburst::instrument {

using Units = std::map<std::string, double, std::less<>>;

extern const Units time_units, volt_units, rate_units, length_units;

// Runs of letters, in lower case. Every form of the micro sign becomes "u".
[[nodiscard]] std::vector<std::string> words_of(std::string_view text);

// The size of the first of `units` that is a word of `text`.
[[nodiscard]] std::optional<double> unit_in(std::string_view text, const Units& units);

}  // namespace colorburst::instrument
