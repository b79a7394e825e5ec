// An oscilloscope's text export.
#pragma once

#include "sim/instrument/capture/source.hpp"

namespace colorburst::instrument {

[[nodiscard]] std::unique_ptr<SampleSource> open_csv_file(const fs::path& path);

}  // namespace colorburst::instrument
