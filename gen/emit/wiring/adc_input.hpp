// What goes between a source's ADCs and the FPGA, and in front of them: a TMS9928A or TMS9929A, or
// a video socket.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gen/emit/wiring/circuit.hpp"
#include "gen/emit/wiring/video_input.hpp"

namespace colorburst {

// Where one bit of a port is.
struct Place {
  std::string position;  // on a connector, or the port of a bare core
  std::string site{};    // on the FPGA's package, if there is a board
};

// One ADC, whose input is between two resistors. For a chip they are its output's load and a
// divider. For a socket they hang from the supply, and set the bias.
struct AdcChannel {
  std::string name;
  Part upper;
  Part lower;
  std::string port;
  std::vector<Place> bits;  // the lowest first
  int chip_pin = 0;
};

struct VideoChip {
  static constexpr int clock_pin = 37;
  static constexpr const char* clock_buffer = "74LVC1G17";

  std::string name;
  std::string clock_name;
  Place clock;
};

struct AdcInput {
  std::string adc;   // a part that suits, if one is known
  int adc_bits = 0;  // of that part, which may have more than are wired
  Place adc_clock;
  std::vector<AdcChannel> channels{};
  std::optional<VideoChip> chip{};
  // Without a chip there is a socket, with these.
  Part termination{};
  Part coupling{};

  [[nodiscard]] std::vector<Part> parts() const;
};

// Empty for a source with no ADC.
[[nodiscard]] std::optional<AdcInput> adc_input_of(const Plan& plan);

}  // namespace colorburst
