#include "sim/run/analogue/rf_analogue.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace colorburst {
namespace {

using Point = std::complex<double>;

// Radians a second. The poles are found in this unit, to keep their products in range.
constexpr double pole_unit = 2 * std::numbers::pi * 70e6;

struct Pole {
  Point place;
  Point residue;
};

// The transfer function is s over a polynomial with two roots for each coil. The Durand-Kerner
// iteration finds them all from the polynomial's values alone.
std::vector<Pole> poles_of(const RfNetwork& network) {
  const auto coils = std::ranges::count(network.chain, RfPart::Kind::coil, &RfPart::kind);
  const auto polynomial = [&](Point s) { return s / network.transfer(s * pole_unit); };
  constexpr double far = 1e14;
  const Point leading = polynomial(far) / std::pow(far, 2 * coils);
  std::vector<Pole> poles;
  poles.reserve(2 * static_cast<std::size_t>(coils));
  for (int n = 0; n < 2 * coils; ++n) poles.push_back({std::pow(Point(0.4, 0.9), n), 0});
  for (int pass = 0; pass < 300; ++pass) {
    for (Pole& pole : poles) {
      Point slope = leading;
      for (const Pole& other : poles) slope *= &other == &pole ? 1 : pole.place - other.place;
      pole.place -= polynomial(pole.place) / slope;
      pole.residue = pole.place / slope;
    }
  }
  return poles;
}

}  // namespace

RfAnalogue::RfAnalogue(const RfNetwork& network, bool ddr, double word_rate, int oversampling)
    : levels_(network.levels()),
      bits_(network.bits),
      codes_(ddr ? 2 : 1),
      held_(oversampling / codes_) {
  constexpr double real_axis = 1e-9;
  for (const Pole& pole : poles_of(network)) {
    if (pole.place.imag() < -real_axis) continue;
    const double copies = pole.place.imag() > real_axis ? 2 : 1;
    resonances_.push_back({std::exp(pole.place * pole_unit / (word_rate * oversampling)),
                           -copies * pole.residue / pole.place, 0});
  }
}

void RfAnalogue::convert(PinWords words, std::vector<float>& volts) {
  volts.clear();
  if (words.empty()) return;
  const auto level = [&](std::uint64_t word, int code) {
    return levels_[(word >> (code * bits_)) & (levels_.size() - 1)];
  };
  if (!started_) {
    for (Resonance& each : resonances_) each.state = each.settled * level(words.front(), 0);
    started_ = true;
  }
  for (const std::uint64_t word : words) {
    for (int code = 0; code < codes_; ++code) {
      const double input = level(word, code);
      for (int step = 0; step < held_; ++step) {
        double sum = 0;
        for (Resonance& each : resonances_) {
          sum += each.state.real();
          const Point target = each.settled * input;
          each.state = target + each.decay * (each.state - target);
        }
        volts.push_back(static_cast<float>(sum));
      }
    }
  }
}

}  // namespace colorburst
