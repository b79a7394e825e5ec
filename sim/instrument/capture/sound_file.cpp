#include "sim/instrument/capture/sound_file.hpp"

#include <fmt/core.h>
#include <sndfile.h>

#include "common/error.hpp"

namespace colorburst::instrument {
namespace {

class SoundFile : public SampleSource {
 public:
  explicit SoundFile(const fs::path& path) : name_(path.string()) {
    SF_INFO info{};
    file_.reset(sf_open(path.c_str(), SFM_READ, &info));
    if (!file_) {
      throw BadInput(
          fmt::format("{}: cannot be read as WAV or FLAC: {}", name_, sf_strerror(nullptr)));
    }
    const int encoding = info.format & SF_FORMAT_SUBMASK;
    format_.rate = info.samplerate;
    format_.volts = encoding == SF_FORMAT_FLOAT || encoding == SF_FORMAT_DOUBLE;
    for (int n = 1; n <= info.channels; ++n) format_.channels.push_back(std::to_string(n));
  }

  [[nodiscard]] const SourceFormat& format() const override { return format_; }

  std::size_t read(std::span<float> samples) override {
    const auto wanted = static_cast<sf_count_t>(samples.size() / format_.channels.size());
    const sf_count_t frames = sf_readf_float(file_.get(), samples.data(), wanted);
    if (sf_error(file_.get()) != SF_ERR_NO_ERROR) {
      throw BadInput(fmt::format("{}: the file is damaged: {}", name_, sf_strerror(file_.get())));
    }
    return static_cast<std::size_t>(frames);
  }

 private:
  std::string name_;
  std::unique_ptr<SNDFILE, int (*)(SNDFILE*)> file_{nullptr, sf_close};
  SourceFormat format_;
};

}  // namespace

std::unique_ptr<SampleSource> open_sound_file(const fs::path& path) {
  return std::make_unique<SoundFile>(path);
}

}  // namespace colorburst::instrument
