#include "tb/gateware/standards.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/text.hpp"

namespace colorburst::bench {
namespace {

// clang-format off
Scanning scanning_525() {
  return {.lines = 525, .line_rate = 2'250'000.0 / 143,
          .sync = {4.6, 4.8}, .equalising = {2.2, 2.4}, .serration = {4.6, 4.8},
          .picture_start = {9.1, 9.4}, .front_porch = {1.4, 1.6},
          .half_lines_before_line_one = 0,
          .pulses = {{3, "EE"}, {6, "BB"}, {9, "EE"}, {262, "S-"}, {263, "SE"}, {265, "EE"},
                     {266, "EB"}, {268, "BB"}, {269, "BE"}, {271, "EE"}, {272, "E-"}, {525, "S-"}},
          .picture = {{{21, 263.5}, {283.5, 526}}}};
}

Scanning scanning_625() {
  return {.lines = 625, .line_rate = 15'625,
          .sync = {4.6, 4.8}, .equalising = {2.25, 2.45}, .serration = {4.6, 4.8},
          .picture_start = {10.2, 10.5}, .front_porch = {1.5, 1.8},
          .half_lines_before_line_one = 5,
          .pulses = {{2, "BB"}, {3, "BE"}, {5, "EE"}, {310, "S-"}, {312, "EE"}, {313, "EB"},
                     {315, "BB"}, {317, "EE"}, {318, "E-"}, {622, "S-"}, {623, "SE"}, {625, "EE"}},
          .picture = {{{23.5, 311}, {336, 623.5}}}};
}

}  // namespace

const System& ntsc() {
  static const System system{
      .name = "ntsc", .scanning = scanning_525(),
      .subcarrier = 39'375'000.0 / 11, .subcarrier_tolerance = 10, .sequence_fields = 4,
      .burst_start = {5.208, 5.408}, .burst_cycles = {8, 10}, .setup = true,
      .first_switch = 0, .bruch_gaps = {}, .widest_gap = {}};
  return system;
}

const System& pal() {
  static const System system{
      .name = "pal", .scanning = scanning_625(),
      .subcarrier = 4'433'618.75, .subcarrier_tolerance = 1, .sequence_fields = 8,
      .burst_start = {5.5, 5.7}, .burst_cycles = {9, 11}, .setup = false,
      .first_switch = 1,
      .bruch_gaps = {{1, 6}, {310, 318}, {622, 625 + 5}, {625 + 311, 625 + 319}, {625 + 623, 1250}},
      .widest_gap = {-3, 6}};
  return system;
}

// Its lines are numbered here as NTSC's are, three more than in BT.470.
const System& pal_m() {
  static const System system{
      .name = "pal-m", .scanning = scanning_525(),
      .subcarrier = 511'312'500.0 / 143, .subcarrier_tolerance = 5, .sequence_fields = 8,
      .burst_start = {5.2, 5.4}, .burst_cycles = {8, 10}, .setup = true,
      .first_switch = -1,
      .bruch_gaps = {{1, 11}, {263, 273}, {525, 525 + 10}, {525 + 262, 525 + 272}},
      .widest_gap = {0, 11}};
  return system;
}
// clang-format on

int Case::frame_lines() const {
  if (interlaced) return system.scanning.lines;
  return field_lines != 0 ? field_lines : system.scanning.lines / 2;
}

std::string Case::name() const {
  return fmt::format("{}_{}_{}_{}{}MHz", fold(system.name),
                     interlaced ? "interlaced" : "progressive", broadcast ? "broadcast" : "tvt",
                     megahertz, divided_by == 1 ? "" : fmt::format("over{}", divided_by));
}

std::string Case::pulses(int count) const {
  // A progressive field is the frame with its middle cut out, so it has field 1's pulses.
  int number = line_number(count);
  if (number > frame_lines() / 2) number += system.scanning.lines - frame_lines();
  const std::vector<PulseRow>& rows = system.scanning.pulses;
  return std::find_if(rows.begin(), rows.end(), [&](auto& row) { return number <= row.last; })
      ->pulses;
}

int Case::v_switch(int count) const {
  return count % 2 == 0 ? system.first_switch : -system.first_switch;
}

bool Case::has_burst(int count) const {
  if (pulses(count)[0] != 'S') return false;
  if (!broadcast || system.first_switch == 0) return true;
  if (interlaced) {
    const int number = count % (2 * frame_lines()) + 1;
    return std::none_of(system.bruch_gaps.begin(), system.bruch_gaps.end(),
                        [&](const Lines& gap) { return gap.holds(number); });
  }
  // No table covers progressive scan, but Bruch's rule does: +135 degrees either side of the gap.
  int number = line_number(count);
  if (number > frame_lines() / 2) number -= frame_lines();
  const Lines& gap = system.widest_gap;
  return number == gap.first || number == gap.last ? v_switch(count) > 0 : !gap.holds(number);
}

bool Case::has_picture(int count, int half) const {
  const int number = line_number(count);
  if (!interlaced) {
    // From line 21 of 262; or 288 lines, up to the last that no equalising pulse cuts short.
    const int last = frame_lines() - 3;
    return system.scanning.lines == 525 ? number >= 21 : Lines{last - 287, last}.holds(number);
  }
  const double place = number + half / 2.0;
  return std::any_of(system.scanning.picture.begin(), system.scanning.picture.end(),
                     [&](const Range& field) { return field.min <= place && place < field.max; });
}

}  // namespace colorburst::bench
