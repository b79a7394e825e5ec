#include "common/frequency.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <stdexcept>

#include "common/text.hpp"

namespace colorburst {
namespace {

bool drop_suffix(std::string_view& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text.remove_suffix(suffix.size());
  return true;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc() || end != text.end()) return std::nullopt;
  return value;
}

// "27,000,000.5", but not "13,5,5".
bool groups_thousands(std::string_view digits) {
  const std::vector<std::string> groups = split(digits.substr(0, digits.find('.')), ',');
  return groups.size() > 1 && std::all_of(groups.begin() + 1, groups.end(),
                                          [](const auto& group) { return group.size() == 3; });
}

std::optional<Rational> parse_decimal(std::string_view text) {
  const std::size_t e = text.find('e');
  const auto exponent = e == std::string_view::npos ? 0 : parse_integer(text.substr(e + 1));
  std::string digits(text.substr(0, e));
  // Several commas group thousands; one alone is a decimal comma.
  if (std::count(digits.begin(), digits.end(), ',') > 1 && groups_thousands(digits))
    std::erase(digits, ',');
  std::int64_t places = 0;
  if (const std::size_t point = digits.find_first_of(".,"); point != std::string::npos) {
    digits.erase(point, 1);
    places = static_cast<std::int64_t>(digits.size() - point);
  }
  const auto mantissa = parse_integer(digits);
  if (!mantissa || *mantissa <= 0 || !exponent || *exponent > 18 || *exponent < -18) {
    return std::nullopt;
  }
  Rational value = *mantissa;
  const std::int64_t power = *exponent - places;
  for (std::int64_t i = 0; i < std::abs(power); ++i) value = power > 0 ? value * 10 : value / 10;
  return value;
}

}  // namespace

std::optional<Frequency> parse_frequency(std::string_view text) {
  std::string squeezed = lower(trim(text));
  std::erase_if(squeezed, [](char letter) { return letter == ' ' || letter == '_'; });
  std::string_view rest = squeezed;
  for (const char* unit : {"hz", "sa/s", "s/s", "sps"}) {
    if (drop_suffix(rest, unit)) break;
  }
  const std::int64_t scale = drop_suffix(rest, "k")   ? 1'000
                             : drop_suffix(rest, "m") ? 1'000'000
                             : drop_suffix(rest, "g") ? 1'000'000'000
                                                      : 1;
  try {
    const std::size_t slash = rest.find('/');
    const auto top = parse_decimal(rest.substr(0, slash));
    const auto bottom =
        slash == std::string_view::npos ? Rational(1) : parse_decimal(rest.substr(slash + 1));
    if (!top || !bottom) return std::nullopt;
    const Frequency frequency = *top / *bottom * scale;
    if (frequency > megahertz(100'000)) return std::nullopt;
    // No crystal is known to a millihertz, and longer fractions overflow in a plan.
    const Frequency rounded = frequency.approximate(1000);
    return rounded == 0 ? std::nullopt : std::optional(rounded);
  } catch (const std::overflow_error&) {
    return std::nullopt;
  }
}

std::string format_frequency(Frequency frequency) {
  const bool low = frequency < 1000;
  const Rational count = low ? frequency : frequency / 1'000'000;
  const char* unit = low ? "Hz" : "MHz";
  if ((frequency * 100).whole()) return fmt::format("{:.14g} {}", count.value(), unit);
  return fmt::format("{} {}", count.text(), unit);
}

}  // namespace colorburst
