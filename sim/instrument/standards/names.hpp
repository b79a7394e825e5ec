// Looks up the names that people type.
#pragma once

#include <fmt/core.h>

#include "common/error.hpp"
#include "common/text.hpp"

namespace colorburst::instrument {

// The place of `name` among `names`. Throws BadInput, which says that it is not `what`.
inline std::size_t place_among(std::string_view name, const std::vector<std::string>& names,
                               std::string_view what) {
  for (std::size_t n = 0; n < names.size(); ++n) {
    if (fold(names[n]) == fold(name)) return n;
  }
  throw BadInput(fmt::format("\"{}\" is not {}. {}", one_line(name), what, suggest(name, names)));
}

}  // namespace colorburst::instrument
