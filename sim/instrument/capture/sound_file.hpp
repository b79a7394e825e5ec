// WAV and FLAC, through libsndfile. Floating-point samples are volts; integer samples are codes.
#pragma once

#include "sim/instrument/capture/source.hpp"

namespace colorburst::instrument {

[[nodiscard]] std::unique_ptr<SampleSource> open_sound_file(const fs::path& path);

}  // namespace colorburst::instrument
