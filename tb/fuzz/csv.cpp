#include <fstream>

#include "sim/instrument/capture/csv/csv_file.hpp"
#include "tb/fuzz/target.hpp"

void colorburst::fuzz(std::string_view bytes) {
  static const TemporaryFolder folder;
  fs::remove(folder / "scope.csv");  // Truncating it would wait for the disk.
  std::ofstream(folder / "scope.csv", std::ios::binary) << bytes;
  const auto source = instrument::open_csv_file(folder / "scope.csv");
  const instrument::SourceFormat& format = source->format();
  require(!format.channels.empty(), "there is a channel");
  std::vector<float> samples(16 * format.channels.size());
  std::size_t frames = 0;
  while (const std::size_t more = source->read(samples)) frames += more;
  require(frames <= bytes.size(), "each sample comes from the file");
}
