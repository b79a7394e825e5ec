// The front of the receiver: an RF capture, and one channel of it as complex baseband.
#pragma once

#include "sim/instrument/capture/capture_file.hpp"

namespace colorburst::instrument {

// The sizes of the two sidebands at one distance from the carrier, each as A in A exp(±jωt).
struct Sidebands {
  Phasor upper, lower;
};

// A complex signal. A carrier's magnitude is its peak voltage.
struct Iq {
  Trace i, q;

  explicit Iq(double rate = 1) : i{rate}, q{rate} {}
  [[nodiscard]] Phasor sample(std::int64_t index) const {
    return {i.sample(index), q.sample(index)};
  }
  [[nodiscard]] Sidebands fit_sidebands(Interval interval, double offset) const;
  void append(Phasor value);
  void drop_before(std::int64_t index);
};

// The capture at its own rate. A real one is doubled, as half of it lies at negative frequencies.
class Aerial {
 public:
  // `wire` is the channel of the file that is read: the first, if its samples are complex.
  Aerial(const CaptureFile& file, const Channel& wire);

  [[nodiscard]] double rate() const { return i_.capture_rate(); }
  [[nodiscard]] bool volts() const { return i_.volts(); }
  [[nodiscard]] bool complex() const { return q_.has_value(); }
  // Appends some more samples. Returns false when the capture has ended.
  bool read(std::vector<float>& i, std::vector<float>& q);

 private:
  Probe i_;
  std::optional<Probe> q_;
};

// Moves `carrier` to 0 Hz, and keeps 7 MHz either side of it.
class Tuner {
 public:
  Tuner(Aerial aerial, double carrier);

  [[nodiscard]] double rate() const { return aerial_.rate() / static_cast<double>(decimation_); }
  // Appends some more samples. Returns false when the capture has ended.
  bool read(Iq& baseband);

 private:
  bool read_mixed(std::vector<float>& i, std::vector<float>& q);

  Aerial aerial_;
  double carrier_;
  std::int64_t decimation_;
  StreamFilter i_filter_, q_filter_;
  std::size_t samples_mixed_ = 0;
};

}  // namespace colorburst::instrument
