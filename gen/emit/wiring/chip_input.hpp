// What goes between a TMS9928A or TMS9929A and the FPGA.
#pragma once

#include <string>
#include <vector>

#include "gen/emit/wiring/circuit.hpp"

namespace colorburst {

// Where one bit of a port is.
struct Place {
  std::string position;  // on a connector, or the port of a bare core
  std::string site{};    // on the FPGA's package, if there is a board
};

// One of the chip's outputs. Its load is also the divider in front of its ADC.
struct ChipChannel {
  std::string name;
  int chip_pin = 0;
  Part upper;
  Part lower;
  std::string port;
  std::vector<Place> bits;  // the lowest first
};

struct ChipInput {
  static constexpr int clock_pin = 37;
  static constexpr double adc_volts = 2;  // the top of its own span
  static constexpr const char* clock_buffer = "74LVC1G17";

  std::string chip;
  std::string clock_name;
  std::string adc;   // a part that suits, if one is known
  int adc_bits = 0;  // of that part, which may have more than are wired
  std::vector<ChipChannel> channels{};
  Place chip_clock{};
  Place adc_clock{};
};

[[nodiscard]] ChipInput chip_input_of(const Plan& plan);

// For the source `composite`: no chip, and one channel, whose resistors bias the ADC's input.
[[nodiscard]] ChipInput video_input_of(const Plan& plan);

}  // namespace colorburst
