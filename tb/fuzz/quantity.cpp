#include "common/frequency.hpp"
#include "tb/fuzz/target.hpp"

void colorburst::fuzz(std::string_view bytes) {
  const auto frequency = parse_frequency(bytes);
  if (!frequency) return;
  require(*frequency > 0 && *frequency <= megahertz(100'000), "a frequency is in range");
  require(parse_frequency(format_frequency(*frequency)) == frequency, "its text reads back");
}
