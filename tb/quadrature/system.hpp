// NTSC and PAL as SMPTE 170M and ITU-R BT.470-6, BT.601 and BT.1700 give them. The generator's own
// table is not used.
#pragma once

namespace colorburst::bench {

// Signals are compared at this rate, where a line is a whole number of samples.
constexpr double sample_rate = 27e6;
constexpr double samples_per_microsecond = sample_rate / 1e6;

// Levels are millivolts from blanking. Times are microseconds after the leading edge of sync.
struct System {
  const char* name;
  bool pal;
  int line_samples;
  double subcarrier;
  double sync_level, black, white, burst_peak_to_peak;
  double equalising, burst_start, burst_cycles, picture_start;
  double sync_edge, blanking_edge;  // 10 % to 90 %
  int group;                        // pulses in each of the three vertical groups
  int early_pulses;                 // of those, before line 1
  int first_burst_line;
  int first_pixel;  // samples to the middle of pixel 0
  double pass_loss_db, stop_hz;
};

constexpr double ire = 1000.0 / 140;

constexpr System ntsc{.name = "ntsc",
                      .pal = false,
                      .line_samples = 1716,
                      .subcarrier = 315e6 / 88,
                      .sync_level = -40 * ire,
                      .black = 7.5 * ire,
                      .white = 100 * ire,
                      .burst_peak_to_peak = 40 * ire,
                      .equalising = 2.3,
                      .burst_start = 5.308,
                      .burst_cycles = 9,
                      .picture_start = 9.2,
                      .sync_edge = 0.14,
                      .blanking_edge = 0.14,
                      .group = 6,
                      .early_pulses = 0,
                      .first_burst_line = 10,
                      .first_pixel = 244,
                      .pass_loss_db = 2,
                      .stop_hz = 3.6e6};

// The sync edge is where the limits of systems B, G and I overlap.
constexpr System pal{.name = "pal",
                     .pal = true,
                     .line_samples = 1728,
                     .subcarrier = 4433618.75,
                     .sync_level = -300,
                     .black = 0,
                     .white = 700,
                     .burst_peak_to_peak = 300,
                     .equalising = 2.35,
                     .burst_start = 5.6,
                     .burst_cycles = 10,
                     .picture_start = 10.5,
                     .sync_edge = 0.25,
                     .blanking_edge = 0.3,
                     .group = 5,
                     .early_pulses = 5,
                     .first_burst_line = 7,
                     .first_pixel = 264,
                     .pass_loss_db = 3,
                     .stop_hz = 4e6};

constexpr double sync_width = 4.7;  // and the gap between broad pulses
constexpr double front_porch = 1.5;
constexpr double pass_hz = 1.3e6;

// Row 0 of a source is on line 23, half of which PAL blanks. Test pictures start a line later.
constexpr int first_line = 24;

}  // namespace colorburst::bench
