// Frequencies as people type them, kept exact.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/rational.hpp"

namespace colorburst {

using Frequency = Rational;  // Hz

// Takes "27 MHz", "27mhz", "27M", "27e6", "27_000_000", "13,5 MHz", "945/22 MHz" and "40 MS/s".
// Gives nothing for anything else, for zero, and beyond 100 GHz.
[[nodiscard]] std::optional<Frequency> parse_frequency(std::string_view text);

// "27 MHz", or "945/22 MHz" where no short decimal is exact. parse_frequency reads it back.
[[nodiscard]] std::string format_frequency(Frequency frequency);

[[nodiscard]] inline Frequency megahertz(Rational count) { return count * 1'000'000; }

}  // namespace colorburst
