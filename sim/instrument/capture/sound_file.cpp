#include "sim/instrument/capture/sound_file.hpp"

#include <fmt/core.h>
#include <sndfile.h>

#include "common/error.hpp"

namespace colorburst::instrument {
namespace {

// 0 for a compressed encoding.
sf_count_t sample_bytes(int encoding) {
  switch (encoding) {
    case SF_FORMAT_PCM_U8:
      return 1;
    case SF_FORMAT_PCM_16:
      return 2;
    case SF_FORMAT_PCM_24:
      return 3;
    case SF_FORMAT_PCM_32:
    case SF_FORMAT_FLOAT:
      return 4;
    case SF_FORMAT_DOUBLE:
      return 8;
    default:
      return 0;
  }
}

class SoundFile : public SampleSource {
 public:
  explicit SoundFile(const fs::path& path) : name_(path.string()) {
    SF_INFO info{};
    file_.reset(sf_open(path.c_str(), SFM_READ, &info));
    if (!file_) {
      throw BadInput(
          fmt::format("{}: cannot be read as WAV or FLAC: {}", name_, sf_strerror(nullptr)));
    }
    // A FLAC file that was written to a pipe does not know its length.
    if (info.frames != SF_COUNT_MAX) frames_left_ = info.frames;
    const int encoding = info.format & SF_FORMAT_SUBMASK;
    if (data_is_cut_short(sample_bytes(encoding) * info.channels)) refuse_truncated();
    format_.rate = info.samplerate;
    format_.volts = encoding == SF_FORMAT_FLOAT || encoding == SF_FORMAT_DOUBLE;
    for (int n = 1; n <= info.channels; ++n) format_.channels.push_back(std::to_string(n));
  }

  [[nodiscard]] const SourceFormat& format() const override { return format_; }

  std::size_t read(std::span<float> samples) override {
    const auto wanted = static_cast<sf_count_t>(samples.size() / format_.channels.size());
    const sf_count_t frames = sf_readf_float(file_.get(), samples.data(), wanted);
    if (sf_error(file_.get()) != SF_ERR_NO_ERROR) {
      throw BadInput(
          fmt::format("{}: the file is damaged or truncated: {}", name_, sf_strerror(file_.get())));
    }
    frames_left_ -= frames;
    if (frames == 0 && frames_left_ > 0) refuse_truncated();
    return static_cast<std::size_t>(frames);
  }

 private:
  // libsndfile quietly shortens a WAV file's length to what is there.
  [[nodiscard]] bool data_is_cut_short(sf_count_t frame_bytes) const {
    constexpr unsigned unknown_length = 0x7FFF0000;  // Writers to pipes put this or more.
    SF_CHUNK_INFO chunk{"data", 4, 0, nullptr};
    const SF_CHUNK_ITERATOR* found = sf_get_chunk_iterator(file_.get(), &chunk);
    if (found == nullptr || sf_get_chunk_size(found, &chunk) != SF_ERR_NO_ERROR) return false;
    return frame_bytes > 0 && chunk.datalen < unknown_length &&
           chunk.datalen / frame_bytes > frames_left_;
  }

  [[noreturn]] void refuse_truncated() const {
    throw BadInput(name_ + ": the file is truncated: it holds fewer samples than its header says.");
  }

  sf_count_t frames_left_ = 0;
  std::string name_;
  std::unique_ptr<SNDFILE, int (*)(SNDFILE*)> file_{nullptr, sf_close};
  SourceFormat format_;
};

}  // namespace

std::unique_ptr<SampleSource> open_sound_file(const fs::path& path) {
  return std::make_unique<SoundFile>(path);
}

}  // namespace colorburst::instrument
