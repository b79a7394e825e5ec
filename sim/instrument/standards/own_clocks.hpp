// A source whose line rate or subcarrier comes from its own crystal, and is not the standard's.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/instrument/standards/standards.hpp"

namespace colorburst::instrument {

// What is left empty is the standard's.
struct OwnClocks {
  std::optional<double> line_rate{};
  std::optional<double> subcarrier{};
  double crystal_ppm = 0;  // How far the line rate may be off, if the crystal is not known.
  bool unrelated = false;  // Nothing ties the subcarrier to sync, so SC/H is a matter of chance.

  // The same tolerances, around these frequencies.
  [[nodiscard]] Limits applied_to(Limits limits, const Standard& standard) const;
  // How far they are from the standard's, and what a TV will make of that.
  [[nodiscard]] std::vector<std::string> notes(const Standard& standard) const;
};

// Those of a TMS9928A or TMS9929A whose crystal is `ppm` fast, shown in this standard.
[[nodiscard]] OwnClocks tms_clocks(const Standard& standard, double ppm);

// The lines in its frame: 525 for "tms9928" and 625 for "tms9929". Throws BadInput.
[[nodiscard]] int lines_of_source(std::string_view name);

// For a capture of either chip, whose crystal shows only in its line rate.
[[nodiscard]] OwnClocks measured_tms_clocks(const Standard& standard, double line_rate);

}  // namespace colorburst::instrument
