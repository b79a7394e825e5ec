#include <sys/mman.h>
#include <unistd.h>

#include "sim/instrument/capture/csv/csv_file.hpp"
#include "tb/fuzz/target.hpp"

void colorburst::fuzz(std::string_view bytes) {
  // The reader takes a path, and this one never touches the disk.
  static const int file = memfd_create("scope.csv", 0);
  static const fs::path path = "/proc/self/fd/" + std::to_string(file);
  require(
      ftruncate(file, 0) == 0 && pwrite(file, bytes.data(), bytes.size(), 0) == std::ssize(bytes),
      "the input can be written");
  const auto source = instrument::survey_csv_file(path)();
  const instrument::SourceFormat& format = source->format();
  require(!format.channels.empty(), "there is a channel");
  std::vector<float> samples(16 * format.channels.size());
  std::size_t frames = 0;
  while (const std::size_t more = source->read(samples)) frames += more;
  require(frames <= bytes.size(), "each sample comes from the file");
}
