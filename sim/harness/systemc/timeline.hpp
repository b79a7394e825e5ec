// Time in seconds from the end of reset, which is how the conditions and the results count it.
#pragma once

#include <cmath>
#include <systemc>

namespace colorburst {

constexpr double reset_seconds = 100e-6;
constexpr double ticks_per_second = 1e12;

inline double seconds_now() {
  return static_cast<double>(sc_core::sc_time_stamp().value()) / ticks_per_second - reset_seconds;
}

// Each edge is rounded to a picosecond by itself. An sc_clock rounds its period, which would put
// a 30 MHz clock out by 10 ppm.
inline void notify_at(sc_core::sc_event& event, double seconds) {
  const auto ticks =
      static_cast<sc_dt::uint64>(std::llround((seconds + reset_seconds) * ticks_per_second));
  event.notify(sc_core::sc_time::from_value(ticks) - sc_core::sc_time_stamp());
}

}  // namespace colorburst
