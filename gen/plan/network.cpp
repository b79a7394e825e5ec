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

double Network::volts(std::size_t branch) const {
  return supply_volts * branches.at(branch).siemens() / (source_siemens() + 1 / load_ohms);
}

double Network::time_constant() const { return farads / (source_siemens() + 1 / load_ohms); }

std::complex<double> Network::response(double hertz) const {
  return 1.0 / std::complex(1.0, 2 * std::numbers::pi * hertz * time_constant());
}

double Network::edge_delay() const { return time_constant() * std::numbers::ln2; }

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
