#include "sim/instrument/display/readout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/text.hpp"
#include "sim/instrument/display/canvas.hpp"

namespace colorburst::instrument {

const Measurement* measured(const Report& report, std::string_view name) {
  const auto row = std::ranges::find(report.measurements, name, &Measurement::name);
  return row != report.measurements.end() && row->value ? &*row : nullptr;
}

std::string number_text(double value, std::string_view unit) {
  const double steps = unit == "µs" || (unit == "Hz" && value < 1e5)  ? 1000
                       : unit == "mV" || unit == "ns" || unit == "dB" ? 10
                                                                      : 100;
  return fmt::format("{:.12g}", std::round(value * steps) / steps + 0.0);  // Adding 0 clears -0.
}

std::string range_text(const Measurement& row) {
  const std::string min = number_text(row.limit.min.value_or(0), row.unit);
  const std::string max = number_text(row.limit.max.value_or(0), row.unit);
  if (row.limit.min && row.limit.max) return min == max ? min : min + " to " + max;
  return row.limit.min ? "at least " + min : row.limit.max ? "at most " + max : "";
}

std::string readout(const Measurement& row) {
  // "burst cycles 9 cycles" would say it twice.
  const std::string unit = row.name.ends_with(row.unit) ? ""
                           : row.unit == "degrees"      ? "°"
                                                        : " " + row.unit;
  std::string text = fmt::format("{} {}{}", replace_all(row.name, "_", " "),
                                 number_text(row.value.value_or(0), row.unit), unit);
  if (row.limit.exists()) text += fmt::format(" ({})", range_text(row));
  return row.failed() ? text + " FAIL" : text;
}

Colour24 verdict_ink(const Measurement& row) {
  return row.failed() ? ink::fail : row.limit.exists() ? ink::pass : ink::faint;
}

}  // namespace colorburst::instrument
