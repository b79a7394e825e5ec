// Compiles Verilator's C++ with the harness, through a cache.
#pragma once

#include "common/files.hpp"

namespace colorburst {

// Returns the program. The cache is keyed by the C++ itself, so it can never be stale. It lives
// in $COLORBURST_CACHE or the user's cache folder. A model of `gates` is so large that it is
// optimised less.
[[nodiscard]] fs::path compile_model(const fs::path& sources, bool traced, bool gates,
                                     const fs::path& failure_log);

}  // namespace colorburst
