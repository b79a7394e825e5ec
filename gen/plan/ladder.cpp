#include "gen/plan/ladder.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "gen/plan/dac.hpp"

namespace colorburst {
namespace {

// Keeps every pin under 6 mA, and the filter's capacitors well above the stray capacitance.
constexpr double buffered_ohms = 620;

// A Butterworth low-pass between equal resistances. The coils are E12 values.
std::vector<double> butterworth(int order, double corner_hz, double ohms) {
  const double omega = 2 * std::numbers::pi * corner_hz;
  std::vector<double> parts;
  for (int n = 0; n < order; ++n) {
    const double g = 2 * std::sin((2 * n + 1) * std::numbers::pi / (2 * order));
    parts.push_back(n % 2 == 0 ? preferred_value(g / ohms / omega, Series::e24)
                               : preferred_value(g * ohms / omega, Series::e12));
  }
  return parts;
}

// One E96 resistor if that is within `tolerance`, or else two in series.
void fit_resistors(Branch& branch, double ohms, double tolerance) {
  const double wanted = ohms - branch.inside_ohms;
  branch.resistor_ohms = preferred_value(wanted, Series::e96);
  if (std::abs(branch.resistor_ohms - wanted) <= tolerance * ohms) return;
  branch.resistor_ohms = preferred_value(0.975 * wanted, Series::e96);
  branch.trim_ohms = preferred_value(wanted - branch.resistor_ohms, Series::e96);
}

}  // namespace

Network plan_ladder(const Design& design, int bits, double step, double inside, double sample_hz) {
  Network network;
  if (design.output.buffer.value_or(false)) network.load_ohms = buffered_ohms;
  network.filter = butterworth(3, std::min(sample_hz / 3, 12e6), network.load_ohms);
  const double allowed_volts = design.encoder.precision == Precision::high ? 0.05e-3 : 0.25e-3;
  for (int bit = 0; bit < bits; ++bit) {
    const double volts = std::ldexp(step, bit);
    Branch branch{fmt::format("bit {}", bit), 0, inside};
    const double amps = (supply_volts - volts) / network.ohms_for(volts);
    branch.pins = static_cast<int>(std::ceil(amps / rated_amps(design)));
    // A resistor must be the larger part of its branch, or the pin's own spread would rule.
    while (branch.pins * network.ohms_for(volts) < 2 * inside) ++branch.pins;
    fit_resistors(branch, branch.pins * network.ohms_for(volts), allowed_volts / volts);
    network.branches.push_back(branch);
  }
  network.match();
  return network;
}

Network plan_one_pin(double inside) {
  Network network;
  network.load_ohms = buffered_ohms;
  network.filter = butterworth(5, 6.2e6, buffered_ohms);
  network.branches.push_back(
      {"video", preferred_value(buffered_ohms - inside, Series::e96), inside});
  return network;
}

Network plan_sync_wire(double inside) {
  Network network;
  network.filter = {preferred_value(140e-9 / std::log(9.0) / (cable_ohms / 2), Series::e24)};
  network.branches.push_back(
      {"sync", preferred_value(network.ohms_for(0.3) - inside, Series::e96), inside});
  network.match();
  return network;
}

}  // namespace colorburst
