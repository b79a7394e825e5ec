#include "sim/instrument/diagnosis/case_notes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/text.hpp"

namespace colorburst::instrument {

CaseNotes::CaseNotes(const Report& report, const Identity& identity)
    : report_(report), identity_(identity) {
  for (const Measurement& row : report.measurements) {
    if (row.failed()) open_.push_back(row.name);
  }
}

bool CaseNotes::open(std::string_view name) const { return std::ranges::count(open_, name) > 0; }

void CaseNotes::record(const Fault& fault, std::string lead, const Names& names) {
  std::vector<std::string> sentences;
  if (!lead.empty()) sentences.push_back(std::move(lead));
  for (const std::string& name : names) {
    if (std::erase(open_, name) == 0) continue;
    const Measurement& row = report_.at(name);
    sentences.push_back(fmt::format("{} is {}{}{} (limit: {}).", name,
                                    figure(value(name), row.unit), row.unit.empty() ? "" : " ",
                                    row.unit, limit_text(row)));
  }
  if (sentences.empty()) return;
  diagnoses_.push_back({fault.id, join(sentences, " "), fault.symptom, fault.cause});
}

void CaseNotes::record_each(std::span<const Sign> signs) {
  for (const auto& [measurements, fault] : signs) record(fault, "", split(measurements, ' '));
}

}  // namespace colorburst::instrument
