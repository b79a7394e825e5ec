#include "gen/plan/network.hpp"

#include <array>
#include <cmath>
#include <numbers>

namespace colorburst {
namespace {

// E24 is set by custom. E96 follows its formula.
double series_value(Series series, int index) {
  static constexpr std::array e24{10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33,
                                  36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91, 100};
  if (series == Series::e96) return std::round(100 * std::pow(10, index / 96.0));
  return 10.0 * e24.at(static_cast<std::size_t>(series == Series::e12 ? 2 * index : index));
}

}  // namespace

double Network::source_siemens() const {
  double total = shunt_ohms > 0 ? 1 / shunt_ohms : 0;
  for (const Branch& branch : branches) total += branch.siemens();
  return total;
}

int Network::pins() const {
  int total = 0;
  for (const Branch& branch : branches) total += branch.pins;
  return total;
}

double Network::volts(std::size_t branch) const {
  return supply_volts * branches.at(branch).siemens() / (source_siemens() + 1 / load_ohms);
}

std::vector<double> Network::levels() const {
  std::vector<double> table{0};
  for (std::size_t branch = 0; branch < branches.size(); ++branch) {
    const std::size_t known = table.size();
    for (std::size_t n = 0; n < known; ++n) table.push_back(table[n] + volts(branch));
  }
  return table;
}

double Network::amps(std::size_t branch) const {
  // A lone pin is worst just after a long low, when the filter has yet to follow.
  const double across = supply_volts - (branches.size() > 1 ? volts(branch) : 0);
  return across * branches.at(branch).siemens() / branches.at(branch).pins;
}

// Works back from one volt at the load to the current that the pins must supply.
std::complex<double> Network::response(double hertz) const {
  const std::complex<double> s(0, 2 * std::numbers::pi * hertz);
  std::complex<double> voltage = 1;
  std::complex<double> current = 1 / load_ohms;
  for (std::size_t part = filter.size(); part-- > 0;) {
    if (part % 2 == 0) {
      current += voltage * s * filter[part];
    } else {
      voltage += current * s * filter[part];
    }
  }
  return (source_siemens() + 1 / load_ohms) / (current + voltage * source_siemens());
}

// An RC filter is fed with steps. The others get edges that are slow beside their own.
double Network::edge_delay() const {
  constexpr double slow = 1e3;
  const double delay = -std::arg(response(slow)) / (2 * std::numbers::pi * slow);
  return filter.size() == 1 ? delay * std::numbers::ln2 : delay;
}

void Network::match() {
  shunt_ohms = 0;
  const double missing = 1 / load_ohms - source_siemens();
  if (missing > 0.004 / load_ohms) shunt_ohms = preferred_value(1 / missing, Series::e96);
}

double hold_gain(double frequency) {
  return std::sin(std::numbers::pi * frequency) / (std::numbers::pi * frequency);
}

double preferred_value(double value, Series series) {
  const double decade = std::pow(10, std::floor(std::log10(value)) - 2);
  double best = 0;
  for (int index = 0; index <= static_cast<int>(series); ++index) {
    const double candidate = series_value(series, index) * decade;
    if (std::abs(candidate - value) < std::abs(best - value)) best = candidate;
  }
  return best;
}

}  // namespace colorburst
