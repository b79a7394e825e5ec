#include "sim/instrument/report/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "common/text.hpp"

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

namespace {

std::string table_row(const Measurement& row) {
  const char* verdict = row.failed() ? "FAIL" : row.limit.exists() ? "pass" : "";
  std::string text = fmt::format("  {:<4}  {:<24}{:>11} {:<8}{:<25} {}", verdict, row.name,
                                 figure(*row.value, row.unit), row.unit, limit_text(row), row.note);
  text.erase(text.find_last_not_of(' ') + 1);
  return text + '\n';
}

// Each reason once, with the measurements that it accounts for.
std::string unmeasured_list(const std::vector<Measurement>& rows) {
  std::vector<std::pair<std::string, std::string>> reasons;
  for (const Measurement& row : rows) {
    if (row.value) continue;
    const auto known = std::find_if(reasons.begin(), reasons.end(),
                                    [&](const auto& entry) { return entry.first == row.note; });
    if (known == reasons.end()) {
      reasons.emplace_back(row.note, row.name);
    } else {
      known->second += ", " + row.name;
    }
  }
  std::string text = reasons.empty() ? "" : "\nNot measured:\n";
  for (const auto& [reason, names] : reasons) text += fmt::format("  {}: {}\n", names, reason);
  return text;
}

// A labelled paragraph with a hanging indent.
std::string paragraph(std::string_view label, std::string_view words) {
  constexpr std::size_t width = 100;
  std::string text, line = fmt::format("  {:<9}", label);
  for (const std::string& word : split(words, ' ')) {
    if (line.size() + word.size() >= width) {
      text += line + '\n';
      line = fmt::format("  {:<9}", "");
    }
    line += ' ' + word;
  }
  return text + line + '\n';
}

std::string diagnosis_text(const Diagnosis& diagnosis) {
  return fmt::format("\nDiagnosis: {}\n", diagnosis.id) + paragraph("Found", diagnosis.finding) +
         paragraph("On a TV", diagnosis.symptom) + paragraph("Cause", diagnosis.cause);
}

}  // namespace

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

std::string Report::title() const {
  return signal.empty() || signal == "composite" ? standard : standard + ' ' + signal;
}

bool Report::pass() const {
  return std::ranges::none_of(measurements, &Measurement::failed) &&
         std::ranges::any_of(
             measurements, [](const Measurement& row) { return row.value && row.limit.exists(); });
}

std::string to_table(const Report& report) {
  std::string text = fmt::format("{}, {} profile, {} scan{}{}\n", report.title(), report.profile,
                                 report.scan, report.pattern.empty() ? "" : ", ", report.pattern);
  for (const std::string& note : report.notes) text += note + '\n';
  text += '\n';
  int judged = 0;
  for (const Measurement& row : report.measurements) {
    if (!row.value) continue;
    text += table_row(row);
    if (row.limit.exists()) ++judged;
  }
  text += unmeasured_list(report.measurements);
  for (const Diagnosis& diagnosis : report.diagnoses) text += diagnosis_text(diagnosis);
  const auto failed = std::ranges::count_if(report.measurements, &Measurement::failed);
  return text + fmt::format("\n{}: {} of {} limits met\n", report.pass() ? "PASS" : "FAIL",
                            judged - failed, judged);
}

}  // namespace colorburst::instrument
