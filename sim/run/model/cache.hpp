// Where compiled models, and the parts that they share, are kept from one run to the next.
#pragma once

#include <string_view>

#include "common/files.hpp"

namespace colorburst {

class ModelCache {
 public:
  // Uses $COLORBURST_CACHE or the user's cache folder, or `fallback` if that cannot be written.
  explicit ModelCache(const fs::path& fallback);

  // The place of a file that is made from `key` alone, so that it is never stale. If it exists, it
  // counts as used today, so that no other run removes it.
  [[nodiscard]] fs::path entry(std::string_view kind, std::string_view key,
                               std::string_view extension = "") const;

  // Removes the entries that have not been used for 14 days, and nothing else in the folder.
  void prune() const;

 private:
  fs::path folder_;
};

}  // namespace colorburst
