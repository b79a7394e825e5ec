#include "sim/instrument/capture/raw_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <fstream>

#include "common/error.hpp"
#include "common/text.hpp"

namespace colorburst::instrument {
namespace {

static_assert(std::endian::native == std::endian::little);

template <typename Sample>
class RawFile : public SampleSource {
 public:
  explicit RawFile(const fs::path& path, bool complex = false)
      : name_(path.string()), file_(path, std::ios::binary) {
    if (complex) format_ = {.rate = std::nullopt, .channels = {"I", "Q"}, .complex = true};
    const std::size_t frame = sizeof(Sample) * format_.channels.size();
    if (fs::file_size(path) % frame != 0) {
      throw BadInput(
          fmt::format("{}: the file is truncated: it ends inside a {}-byte sample.", name_, frame));
    }
  }

  [[nodiscard]] const SourceFormat& format() const override { return format_; }

  std::size_t read(std::span<float> samples) override {
    block_.resize(samples.size());
    file_.read(reinterpret_cast<char*>(block_.data()),
               static_cast<std::streamsize>(block_.size() * sizeof(Sample)));
    if (file_.bad()) throw BadInput(name_ + ": the file cannot be read to its end.");
    block_.resize(static_cast<std::size_t>(file_.gcount()) / sizeof(Sample));
    std::ranges::copy(block_, samples.begin());
    return block_.size() / format_.channels.size();
  }

 private:
  std::string name_;
  std::ifstream file_;
  std::vector<Sample> block_;
  SourceFormat format_{std::nullopt, std::is_floating_point_v<Sample>, {"1"}};
};

}  // namespace

std::unique_ptr<SampleSource> open_raw_file(const fs::path& path) {
  const std::string type = lower(path.extension().string());
  if (type == ".u8") return std::make_unique<RawFile<std::uint8_t>>(path);
  if (type == ".s8") return std::make_unique<RawFile<std::int8_t>>(path);
  if (type == ".u16") return std::make_unique<RawFile<std::uint16_t>>(path);
  if (type == ".s16") return std::make_unique<RawFile<std::int16_t>>(path);
  if (type == ".f32") return std::make_unique<RawFile<float>>(path);
  if (type == ".cs8") return std::make_unique<RawFile<std::int8_t>>(path, true);
  if (type == ".cs16") return std::make_unique<RawFile<std::int16_t>>(path, true);
  if (type == ".cf32") return std::make_unique<RawFile<float>>(path, true);
  return nullptr;
}

}  // namespace colorburst::instrument
