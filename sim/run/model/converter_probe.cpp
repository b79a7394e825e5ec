#include "sim/run/model/converter_probe.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace colorburst {

std::string converter_probe(const Design& design, const std::vector<Port>& ports) {
  // A board may have no LED to spare.
  const bool has_led = std::any_of(ports.begin(), ports.end(),
                                   [](const Port& port) { return port.name == "led_o"; });
  return fmt::format("{}, {}, core.pll_locked, core.status, core.chip_phase",
                     design.source.chip.snap ? "core.snapped, core.snap_strobe" : "5'd0",
                     has_led ? "led_o" : "1'b0");
}

void LockWatch::see(std::uint64_t word) {
  const ConverterStatus status = ConverterProbe(word).status();
  if (status != status_) since_ = clock_;
  status_ = status;
  ++clock_;
}

std::string LockWatch::account(double hertz) const {
  static const std::vector<std::string> names{"locked", "no video", "no clock", "the other chip"};
  return fmt::format("The converter reports \"{}\" from {:.1f} ms after reset.\n",
                     name_of(status_, names), 1e3 * static_cast<double>(since_) / hertz);
}

}  // namespace colorburst
