// Exact fractions. Every frequency in a plan is one.
#pragma once

#include <compare>
#include <cstdint>
#include <string>

namespace colorburst {

class Rational {
 public:
  // Arithmetic throws std::overflow_error rather than lose a digit.
  Rational(std::int64_t numerator = 0, std::int64_t denominator = 1);

  [[nodiscard]] std::int64_t numerator() const { return numerator_; }
  [[nodiscard]] std::int64_t denominator() const { return denominator_; }
  [[nodiscard]] bool whole() const { return denominator_ == 1; }
  [[nodiscard]] double value() const;
  [[nodiscard]] std::int64_t floor() const;
  [[nodiscard]] Rational fraction() const { return *this - floor(); }
  [[nodiscard]] std::string text() const;  // "35/264"

  // Itself if its denominator is within the limit, else the last convergent that is.
  [[nodiscard]] Rational approximate(std::int64_t denominator_limit) const;

  friend Rational operator+(Rational a, Rational b);
  friend Rational operator-(Rational a, Rational b);
  friend Rational operator*(Rational a, Rational b);
  friend Rational operator/(Rational a, Rational b);
  friend bool operator==(Rational a, Rational b) = default;
  friend std::strong_ordering operator<=>(Rational a, Rational b);

 private:
  std::int64_t numerator_;
  std::int64_t denominator_;
};

}  // namespace colorburst
