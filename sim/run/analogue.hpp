// The resistors, the filter and the 75 ohm load: pins in, volts out.
#pragma once

#include <cstdint>
#include <vector>

#include "gen/plan/plan.hpp"
#include "sim/run/model.hpp"

namespace colorburst {

class Analogue {
 public:
  // Gives `oversampling` samples for each word of pins. Pins hold their level between words, so
  // the filter's response is exact at every sample.
  Analogue(const std::vector<Wire>& wires, double word_rate, int oversampling);

  // Replaces `volts` with the samples of every wire, interleaved.
  void convert(PinWords words, std::vector<float>& volts);

 private:
  struct Channel {
    std::size_t shift;
    std::vector<double> settled;  // volts for each pattern of its pins
    double decay;                 // of the distance left to go, in one sample
    double volts;
  };

  std::vector<Channel> channels_;
  std::size_t oversampling_;
  bool started_ = false;
};

}  // namespace colorburst
