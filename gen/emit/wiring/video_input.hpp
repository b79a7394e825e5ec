// What goes between a video socket and the FPGA, for the source `composite`.
#pragma once

#include "gen/plan/output/network.hpp"

namespace colorburst {

struct VideoInput {
  static constexpr double span_volts = 2;  // of the ADC, as of a video chip's
  static constexpr double upper_kilohms = 27;
  static constexpr double lower_kilohms = 10;
  // The video's mean sits here, which leaves room for a picture all black or all white.
  static constexpr double bias_volts =
      supply_volts * lower_kilohms / (upper_kilohms + lower_kilohms);
};

}  // namespace colorburst
