#include "sim/instrument/report/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace colorburst::instrument {

std::string figure(double value, std::string_view unit) {
  const bool fine = unit == "µs" || unit == "MHz" || (unit == "Hz" && value < 1e5);
  const bool coarse = unit == "mV" || unit == "ns" || unit == "dB";
  std::string text = fmt::format("{:.{}f}", value, fine ? 3 : coarse ? 1 : 2);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text == "-0" ? "0" : text;
}

std::string limit_text(const Measurement& row) {
  const auto& [min, max] = row.limit;
  if (min && max && *min == *max) return figure(*min, row.unit);
  if (min && max) return figure(*min, row.unit) + " to " + figure(*max, row.unit);
  if (min) return "at least " + figure(*min, row.unit);
  return max ? "at most " + figure(*max, row.unit) : "";
}

void Measurement::set(std::optional<double> measured, std::string_view reason) {
  if (measured && std::isfinite(*measured)) {
    value = measured;
  } else {
    note = reason;
  }
}

void Measurement::estimate(double measured, double uncertainty) {
  const bool too_coarse = limit.min && limit.max && uncertainty > (*limit.max - *limit.min) / 2;
  if (too_coarse && limit.holds(measured, uncertainty)) {
    note = fmt::format("about {} ±{} {}; the capture is too short or too noisy to judge it",
                       figure(measured, unit), figure(uncertainty, unit), unit);
  } else {
    value = measured;
  }
}

void Measurement::excuse(double doubt, std::string_view reason) {
  if (!failed() || !limit.holds(*value, doubt)) return;
  note = fmt::format("it reads {} {}, but {}", figure(*value, unit), unit, reason);
  value.reset();
}

Measurement& Report::add(std::string name, std::string unit, Limit limit) {
  measurements.push_back({std::move(name), std::move(unit), limit});
  return measurements.back();
}

const Measurement* Report::find(std::string_view name) const {
  const auto row = std::ranges::find(measurements, name, &Measurement::name);
  return row == measurements.end() ? nullptr : &*row;
}

const Measurement& Report::at(std::string_view name) const {
  if (const Measurement* row = find(name)) return *row;
  throw std::out_of_range(fmt::format("no measurement is called {}", name));
}

const Measurement* Report::measured(std::string_view name) const {
  const Measurement* row = find(name);
  return row != nullptr && row->value ? row : nullptr;
}

double Report::value(std::string_view name) const {
  const Measurement* row = find(name);
  return row != nullptr ? row->value.value_or(NAN) : NAN;
}

std::string Report::title() const {
  return signal.empty() || signal == "composite" ? standard : standard + ' ' + signal;
}

bool Report::pass() const {
  return std::ranges::none_of(measurements, &Measurement::failed) &&
         std::ranges::any_of(measurements, &Measurement::judged);
}

std::string Report::score() const {
  const auto judged = std::ranges::count_if(measurements, &Measurement::judged);
  const auto failed = std::ranges::count_if(measurements, &Measurement::failed);
  return fmt::format("{} of {} limits met", judged - failed, judged);
}

}  // namespace colorburst::instrument
