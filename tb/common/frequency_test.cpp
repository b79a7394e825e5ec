#include "common/frequency.hpp"

#include <gtest/gtest.h>

namespace colorburst {
namespace {

TEST(Frequency, OneThatRoundsToZeroIsRefused) { EXPECT_FALSE(parse_frequency("0.0001 Hz")); }

TEST(Frequency, ALowOneKeepsItsDigits) {
  EXPECT_EQ(format_frequency(Frequency(1000, 3)), "1000/3 Hz");
  EXPECT_EQ(format_frequency(Frequency(2997, 50)), "59.94 Hz");
}

TEST(Frequency, SeveralCommasMustGroupThousands) {
  EXPECT_EQ(parse_frequency("27,000,000.5"), Frequency(54'000'001, 2));
  EXPECT_FALSE(parse_frequency("2,7,0 MHz"));
  EXPECT_FALSE(parse_frequency("13,,5 MHz"));
}

}  // namespace
}  // namespace colorburst
