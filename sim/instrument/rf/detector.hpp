// A television's IF strip: Nyquist slope, sound trap, synchronous detector and intercarrier sound.
#pragma once

#include "sim/instrument/dsp/statistics.hpp"
#include "sim/instrument/rf/station.hpp"

namespace colorburst::instrument {

// What the detector has learnt besides the video. It is complete when the video has all been read.
struct Reception {
  Station station;
  bool precorrected = true;    // Whether the receiver delays chroma, as a TV does.
  Regression carrier_phase{};  // Cycles against seconds, from `station.carrier`.
  Iq recent{};                 // The last 80 ms or more, unfiltered, with the carrier real.
  Trace intercarrier{};        // Its frequency in Hz, from the system's sound spacing.
  Tally sound_level{};
};

// The video is the carrier's amplitude negated, so that sync points down and 0 is no carrier.
// It has no delay. `reception` must outlive the source.
[[nodiscard]] std::unique_ptr<SampleSource> open_detector(const CaptureFile& file,
                                                          Reception& reception);

}  // namespace colorburst::instrument
