// The pin-level checks. They report to Findings, so that a test can demand a failure as well.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "tb/gateware/recording.hpp"

namespace colorburst::bench {

class Findings {
 public:
  void require(std::string_view check, const Line& line, bool holds);
  void require(std::string_view check, const Line& line, double value, Range allowed);

  // Each check that failed, and its first failure.
  [[nodiscard]] const std::map<std::string, std::string>& failures() const { return failures_; }

 private:
  void fail(std::string_view check, const Line& line, const std::string& detail);

  std::map<std::string, std::string> failures_;
};

// Where the burst is, if the line has one.
[[nodiscard]] Stretch find_burst(const Recording& recording, const Line& line);

// The most of a line that may hold picture.
[[nodiscard]] Stretch picture_limits(const Recording& recording, const Line& line);

void check_sync(const Recording& recording, Findings& findings);
void check_blanking(const Recording& recording, Findings& findings);
void check_bursts(const Recording& recording, Findings& findings);
void check_subcarrier(const Recording& recording, Findings& findings);
void check_bars(const Recording& recording, Findings& findings);

// Everything that holds whatever the picture is.
[[nodiscard]] Findings check_signal(const Recording& recording);

// The same, and the bars.
[[nodiscard]] Findings check_signal_and_bars(const Recording& recording);

}  // namespace colorburst::bench
