// One wire of a capture, scaled to volts where it can be, at a rate that is cheap to work at.
#pragma once

#include "sim/instrument/capture/source.hpp"
#include "sim/instrument/check.hpp"
#include "sim/instrument/dsp/low_pass.hpp"

namespace colorburst::instrument {

class Probe {
 public:
  // Takes the channel, rate and scale from `options`. The default is the first channel.
  Probe(std::unique_ptr<SampleSource> source, const CheckOptions& options);

  // The working rate: the capture's own, divided down if that is 108 MS/s or more.
  [[nodiscard]] double rate() const { return input_.rate / static_cast<double>(decimation_); }
  [[nodiscard]] double capture_rate() const { return input_.rate; }
  [[nodiscard]] const SourceFormat& format() const { return source_->format(); }
  [[nodiscard]] bool volts() const { return volts_; }

  // Appends some more samples. Returns false when the capture has ended.
  bool read(std::vector<float>& samples);

  // The same at the capture's own rate, for RF. A probe is read in one way or the other.
  bool read_undivided(std::vector<float>& samples);

 private:
  std::unique_ptr<SampleSource> source_;
  std::string name_;
  std::vector<std::size_t> channels_;  // Those that are added together.
  float scale_;
  bool volts_;
  std::vector<float> frames_;
  std::size_t frames_read_ = 0;

  std::int64_t decimation_ = 1;
  std::optional<LowPass> anti_alias_;
  Trace input_;            // What the anti-alias filter still needs.
  std::int64_t next_ = 0;  // The input sample under the next output sample.
};

// Opens the capture afresh, on this channel in place of that in `options`.
[[nodiscard]] Probe probe_channel(CheckOptions options, const std::string& channel);

}  // namespace colorburst::instrument
