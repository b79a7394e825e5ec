// The FPGA's clock and reset, which owe nothing to the chip's crystal.
#pragma once

#include <cstdint>
#include <functional>
#include <systemc>
#include <utility>

#include "sim/harness/systemc/timeline.hpp"

namespace colorburst {

class FpgaClock : public sc_core::sc_module {
 public:
  // Called as each half-cycle after reset ends, when all has settled. The even ones are high.
  // Returns whether to go on.
  using Observer = std::function<bool(std::uint64_t half_cycle)>;

  sc_core::sc_out<bool> clock{"clock"};
  sc_core::sc_out<bool> reset{"reset"};

  SC_HAS_PROCESS(FpgaClock);
  FpgaClock(const sc_core::sc_module_name& name, double hertz, Observer observer)
      : sc_module(name),
        half_period_(0.5 / hertz),
        edge_(-static_cast<std::int64_t>(reset_seconds / half_period_)),
        observer_(std::move(observer)) {
    SC_METHOD(toggle);
    sensitive << edge_due_;
  }

 private:
  void toggle() {
    if (edge_ > 0 && !observer_(static_cast<std::uint64_t>(edge_ - 1))) {
      sc_core::sc_pause();
      return;
    }
    clock.write(edge_ % 2 == 0);
    reset.write(edge_ <= 0);
    notify_at(edge_due_, static_cast<double>(++edge_) * half_period_);
  }

  double half_period_;
  std::int64_t edge_;
  Observer observer_;
  sc_core::sc_event edge_due_;
};

}  // namespace colorburst
