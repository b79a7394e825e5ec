// What goes between a video socket and the FPGA, for the source `composite`.
#pragma once

namespace colorburst {

struct VideoInput {
  static constexpr double span_volts = 2;  // of the ADC
  static constexpr double upper_kilohms = 27;
  static constexpr double lower_kilohms = 10;
  // The video's mean sits here, which leaves room for a picture all black or all white.
  static constexpr double bias_volts = 3.3 * lower_kilohms / (upper_kilohms + lower_kilohms);
};

}  // namespace colorburst
