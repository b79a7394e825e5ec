// The analogue parts between the pins and the 75 ohm load.
#pragma once

#include <complex>
#include <string>
#include <vector>

namespace colorburst {

constexpr double supply_volts = 3.3;
constexpr double load_ohms = 75;

// One pin and its resistor to the summing point.
struct Branch {
  std::string role;
  double resistor_ohms;
  double inside_ohms;  // the pin's own impedance and any resistor on the board

  [[nodiscard]] double siemens() const { return 1 / (resistor_ohms + inside_ohms); }
};

struct Network {
  std::vector<Branch> branches;
  double shunt_ohms = 0;  // from the summing point to ground; 0 for none
  double farads = 0;      // likewise

  [[nodiscard]] double source_siemens() const;
  // What one pin adds at the load when it is high, once settled.
  [[nodiscard]] double volts(std::size_t branch) const;
  [[nodiscard]] double time_constant() const;
  // Gain and phase at the load, against direct current.
  [[nodiscard]] std::complex<double> response(double hertz) const;
  // Seconds from a step at the pins to its half height at the load.
  [[nodiscard]] double edge_delay() const;
};

enum class Series { e12 = 12, e24 = 24, e96 = 96 };

// The nearest value that can be bought.
[[nodiscard]] double preferred_value(double value, Series series);

}  // namespace colorburst
