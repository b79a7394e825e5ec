#include "common/rational.hpp"

#include <limits>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace colorburst {
namespace {

using Wide = __int128_t;

Rational reduce(Wide numerator, Wide denominator) {
  Wide divisor = denominator;
  for (Wide rest = numerator; rest != 0;) divisor = std::exchange(rest, divisor % rest);
  if (divisor == 0) throw std::domain_error("a fraction has a zero denominator");
  const auto narrow = [divisor](Wide part) {
    constexpr Wide limit = std::numeric_limits<std::int64_t>::max();
    part /= divisor;
    if (part > limit || part < -limit) throw std::overflow_error("a fraction has too many digits");
    return static_cast<std::int64_t>(part);
  };
  return {narrow(numerator), narrow(denominator)};
}

}  // namespace

Rational::Rational(std::int64_t numerator, std::int64_t denominator) {
  if (denominator == 0) throw std::domain_error("a fraction has a zero denominator");
  const std::int64_t divisor = std::gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
  numerator_ = numerator / divisor;
  denominator_ = denominator / divisor;
}

double Rational::value() const {
  return static_cast<double>(numerator_) / static_cast<double>(denominator_);
}

std::int64_t Rational::floor() const {
  return numerator_ / denominator_ - (numerator_ % denominator_ < 0 ? 1 : 0);
}

std::string Rational::text() const {
  return std::to_string(numerator_) + (whole() ? "" : "/" + std::to_string(denominator_));
}

Rational Rational::approximate(std::int64_t denominator_limit) const {
  std::pair<Wide, Wide> before{1, 0};
  std::pair<Wide, Wide> best{floor(), 1};
  for (Rational rest = fraction(); rest != 0; rest = rest.fraction()) {
    rest = 1 / rest;
    const std::pair<Wide, Wide> next{rest.floor() * best.first + before.first,
                                     rest.floor() * best.second + before.second};
    if (next.second > denominator_limit) break;
    before = std::exchange(best, next);
  }
  return reduce(best.first, best.second);
}

Rational operator+(Rational a, Rational b) {
  return reduce(Wide{a.numerator_} * b.denominator_ + Wide{b.numerator_} * a.denominator_,
                Wide{a.denominator_} * b.denominator_);
}

Rational operator-(Rational a, Rational b) { return a + Rational(-b.numerator_, b.denominator_); }

Rational operator*(Rational a, Rational b) {
  return reduce(Wide{a.numerator_} * b.numerator_, Wide{a.denominator_} * b.denominator_);
}

Rational operator/(Rational a, Rational b) { return a * Rational(b.denominator_, b.numerator_); }

std::strong_ordering operator<=>(Rational a, Rational b) {
  return Wide{a.numerator_} * b.denominator_ <=> Wide{b.numerator_} * a.denominator_;
}

}  // namespace colorburst
