// The chip's three analogue outputs, as a channel that can be read at any instant.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <systemc>

#include "sim/harness/systemc/timeline.hpp"

namespace colorburst {

using Volts = std::array<double, 3>;

struct VideoInterface : virtual sc_core::sc_interface {
  virtual void drive(const Volts& target) = 0;
  [[nodiscard]] virtual Volts read() const = 0;
};

// The output stage and its load are two equal poles. After a step, what is left to settle is
// (a + bt) exp(-t), in time constants, so no time step is needed.
class VideoPins : public sc_core::sc_prim_channel, public VideoInterface {
 public:
  explicit VideoPins(double rise_seconds) : time_constant_(rise_seconds / rise_in_time_constants) {}

  void drive(const Volts& target) override {
    if (target == target_) return;
    const double t = elapsed();
    const double decay = std::exp(-t);
    for (std::size_t n = 0; n < target.size(); ++n) {
      const double step = target[n] - target_[n];
      a_[n] = (a_[n] + b_[n] * t) * decay - step;
      b_[n] = b_[n] * decay - step;
    }
    target_ = target;
    changed_ = seconds_now();
  }

  [[nodiscard]] Volts read() const override {
    const double t = elapsed();
    Volts volts = target_;
    if (t > settled) return volts;
    const double decay = std::exp(-t);
    for (std::size_t n = 0; n < volts.size(); ++n) volts[n] += (a_[n] + b_[n] * t) * decay;
    return volts;
  }

 private:
  static constexpr double rise_in_time_constants = 3.3579;  // from 10 % to 90 %
  static constexpr double settled = 25;                     // to a part in a thousand million

  [[nodiscard]] double elapsed() const { return (seconds_now() - changed_) / time_constant_; }

  double time_constant_;
  double changed_ = -reset_seconds;
  Volts target_{}, a_{}, b_{};
};

}  // namespace colorburst
