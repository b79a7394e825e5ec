// The failures that are still to be explained, and the diagnoses so far.
#pragma once

#include "sim/instrument/receiver/identity.hpp"

namespace colorburst::instrument {

using Names = std::vector<std::string>;

struct Fault {
  const char* id;
  const char* symptom;
  const char* cause;
};

class CaseNotes {
 public:
  CaseNotes(const Report& report, const Identity& identity);

  [[nodiscard]] const Identity& identity() const { return identity_; }
  [[nodiscard]] const Report& report() const { return report_; }
  // NaN, which fails every comparison, if it was not measured.
  [[nodiscard]] double value(std::string_view name) const;
  // Whether it failed and no diagnosis accounts for it yet.
  [[nodiscard]] bool open(std::string_view name) const;
  [[nodiscard]] const Names& unexplained() const { return open_; }

  // The finding is `lead`, then the value and limit of each open failure among `names`.
  void record(const Fault& fault, std::string lead, const Names& names = {});
  [[nodiscard]] const std::vector<Diagnosis>& diagnoses() const { return diagnoses_; }

 private:
  const Report& report_;
  const Identity& identity_;
  Names open_;
  std::vector<Diagnosis> diagnoses_;
};

// Faults that take several measurements to recognise.
void diagnose_rf(CaseNotes& notes);
void diagnose_wires(CaseNotes& notes);
void diagnose_colour_lock(CaseNotes& notes);
void diagnose_levels(CaseNotes& notes);
void diagnose_raster(CaseNotes& notes);
void diagnose_picture(CaseNotes& notes);

}  // namespace colorburst::instrument
