#include "tb/gateware/checks.hpp"

#include <fmt/core.h>

namespace colorburst::bench {

void Findings::fail(std::string_view check, const Line& line, const std::string& detail) {
  failures_.emplace(check, fmt::format("line {} of the sequence{}", line.count + 1, detail));
}

void Findings::require(std::string_view check, const Line& line, bool holds) {
  if (!holds) fail(check, line, "");
}

void Findings::require(std::string_view check, const Line& line, double value, Range allowed) {
  constexpr double rounding = 1e-6;
  if (value >= allowed.min - rounding && value <= allowed.max + rounding) return;
  fail(check, line,
       fmt::format(": {:.3f} is outside {:.3f} to {:.3f}", value, allowed.min, allowed.max));
}

Findings check_signal(const Recording& recording) {
  Findings findings;
  check_sync(recording, findings);
  check_blanking(recording, findings);
  check_bursts(recording, findings);
  check_subcarrier(recording, findings);
  return findings;
}

Findings check_signal_and_bars(const Recording& recording) {
  Findings findings = check_signal(recording);
  check_bars(recording, findings);
  return findings;
}

}  // namespace colorburst::bench
