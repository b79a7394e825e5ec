// The resistors, the filter and the 75 ohm load: pins in, volts out.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

#include "gen/plan/plan.hpp"
#include "sim/run/analogue/as_built.hpp"
#include "sim/run/pin_words.hpp"

namespace colorburst {

class Analogue {
 public:
  static constexpr std::size_t largest_order = 5;
  using State = std::array<double, largest_order>;

  // Gives `oversampling` samples for each word of pins. Pins hold their level between words, so
  // the filter's response is exact at every sample.
  Analogue(const std::vector<Wire>& wires, double word_rate, int oversampling);

  // Replaces `volts` with the samples of every wire, interleaved.
  void convert(PinWords words, std::vector<float>& volts);

 private:
  // The state is each capacitor's voltage and each coil's current times the load, so that all of
  // it settles at the output's voltage.
  struct Channel {
    std::size_t shift;
    std::vector<double> settled;  // volts for each pattern of its pins
    std::size_t order;
    std::array<State, largest_order> decay;  // of the distance left to go, in one sample
    State state;
  };

  // With the order known, the compiler unrolls the products.
  template <std::size_t order>
  void filter(Channel& channel, PinWords words, float* volts) const;

  std::vector<Channel> channels_;
  std::size_t oversampling_;
  bool started_ = false;
};

using PinsToVolts = std::function<void(PinWords words, std::vector<float>& volts)>;

// Samples for each clock: enough that what the filter leaves of the DAC's images does not fold
// onto the picture, and a whole number for each code.
[[nodiscard]] int capture_oversampling(const Plan& plan);

// The model that suits the plan's signal.
[[nodiscard]] PinsToVolts analogue_for(const Plan& plan, const AsBuilt& built, double word_rate,
                                       int oversampling);

}  // namespace colorburst
