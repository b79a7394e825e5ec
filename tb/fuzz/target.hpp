// What libFuzzer calls. Each target defines fuzz() for one parser, and is a program of its own.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "common/error.hpp"

namespace colorburst {

void fuzz(std::string_view bytes);

inline void require(bool holds, const char* promise) {
  if (holds) return;
  std::fprintf(stderr, "Broken promise: %s\n", promise);
  std::abort();
}

}  // namespace colorburst

// A refusal is a right answer. Any other exception is a finding.
// NOLINTNEXTLINE(readability-identifier-naming,misc-definitions-in-headers)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    colorburst::fuzz({reinterpret_cast<const char*>(data), size});
  } catch (const colorburst::BadInput&) {
    return 0;
  }
  return 0;
}
