#include "sim/instrument/capture/source.hpp"

#include <fmt/core.h>

#include "common/error.hpp"
#include "sim/instrument/capture/sound_file.hpp"

namespace colorburst::instrument {

std::unique_ptr<SampleSource> open_capture(const fs::path& path) {
  std::error_code error;
  const char* fault = !fs::exists(path, error)          ? "there is no such file"
                      : fs::is_directory(path, error)   ? "this is a folder, not a capture"
                      : fs::file_size(path, error) == 0 ? "the file is empty"
                                                        : nullptr;
  if (fault != nullptr) throw BadInput(fmt::format("{}: {}", path.string(), fault));
  return open_sound_file(path);
}

}  // namespace colorburst::instrument
