// The levels and timing of the TMS9928A and TMS9929A, from tables 2-3 and 3-3 of TI's data manual.
// The generator has its own figures, so that a mistake in one cannot hide in the other.
#pragma once

#include <array>

namespace colorburst::tms {

// Y, R-Y and B-Y, as fractions of the swing from black to white.
using Levels = std::array<double, 3>;

constexpr double no_colour = 0.47;
constexpr Levels blanking{0, no_colour, no_colour};
constexpr Levels sync_tip{-0.46, no_colour, no_colour};
constexpr std::array<Levels, 16> colours{{blanking,
                                          blanking,
                                          {0.53, 0.07, 0.20},
                                          {0.67, 0.17, 0.27},
                                          {0.40, 0.40, 1.00},
                                          {0.53, 0.43, 0.93},
                                          {0.47, 0.83, 0.30},
                                          {0.73, 0.00, 0.70},
                                          {0.53, 0.93, 0.27},
                                          {0.67, 0.93, 0.27},
                                          {0.73, 0.57, 0.07},
                                          {0.80, 0.57, 0.17},
                                          {0.47, 0.13, 0.23},
                                          {0.53, 0.73, 0.67},
                                          {0.80, no_colour, no_colour},
                                          {1.00, no_colour, no_colour}}};

// A typical part's pins at blanking. Black to white is one volt.
constexpr std::array<double, 3> resting_volts{2.3, 2.5, 2.5};

constexpr double crystal_hertz = 945e6 / 88;
constexpr int cycles_per_pixel = 2;
constexpr int cycles_per_cpuclk = 3;
constexpr int cycles_per_gromclk = 24;

// Where each part of a line starts, in pixels from the sync edge.
constexpr int breezeway = 26;
constexpr int burst_start = 28;
constexpr int burst_end = 42;
constexpr int left_border = 50;
constexpr int picture_left = 63;
constexpr int front_porch = 334;
constexpr int line_pixels = 342;

constexpr int picture_width = 256;
constexpr int picture_height = 192;

// Lines from the start of vertical sync.
constexpr int sync_lines = 3;
constexpr int top_border = 16;
constexpr int bottom_blanking_lines = 3;

struct Variant {
  int lines;
  int picture_top;
  Levels burst;  // a flat pedestal, for an encoder to modulate
};
constexpr Variant tms9928{262, 43, {0, no_colour, 0.10}};
constexpr Variant tms9929{313, 67, {0, 0.73, 0.20}};

}  // namespace colorburst::tms
