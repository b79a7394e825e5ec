#include "sim/run/model/cache.hpp"

#include <fmt/core.h>
#include <fnmatch.h>
#include <unistd.h>

#include <chrono>
#include <cstdlib>
#include <string>

#include "common/text.hpp"

namespace colorburst {
namespace {

bool is_entry(const std::string& name) {
  const std::string any_digest = replace_all(std::string(digest("").size(), 'x'), "x", "[0-9a-f]");
  const std::string pattern =
      "@(model|verilated|verilated-fst|chip)-" + any_digest + "*(.o|.h|.gch)";
  return fnmatch(pattern.c_str(), name.c_str(), FNM_EXTMATCH) == 0;
}

}  // namespace

ModelCache::ModelCache(const fs::path& fallback) {
  const char* chosen = std::getenv("COLORBURST_CACHE");
  folder_ = chosen != nullptr && *chosen != '\0' ? fs::absolute(chosen)
                                                 : user_folder("XDG_CACHE_HOME", ".cache");
  std::error_code ignored;
  fs::create_directories(folder_, ignored);
  if (!fs::is_directory(folder_, ignored) || access(folder_.c_str(), W_OK) != 0) folder_ = fallback;
}

fs::path ModelCache::entry(std::string_view kind, std::string_view key,
                           std::string_view extension) const {
  fs::path path = folder_ / fmt::format("{}-{}{}", kind, digest(key), extension);
  std::error_code absent;
  if (fs::exists(path, absent) && access(path.c_str(), R_OK) != 0)
    fs::remove(path);  // another user's
  fs::last_write_time(path, fs::file_time_type::clock::now(), absent);
  return path;
}

void ModelCache::prune() const {
  const auto limit = fs::file_time_type::clock::now() - std::chrono::days(14);
  std::error_code ignored;
  for (const auto& file : fs::directory_iterator(folder_, ignored)) {
    if (is_entry(file.path().filename()) && file.last_write_time(ignored) < limit)
      fs::remove(file, ignored);
  }
}

}  // namespace colorburst
