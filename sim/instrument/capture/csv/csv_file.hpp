// An oscilloscope's text export.
#pragma once

#include "sim/instrument/capture/source.hpp"

namespace colorburst::instrument {

// Finds the layout, and the rate and length if need be, which takes a pass over the whole file.
[[nodiscard]] SourceOpener survey_csv_file(const fs::path& path);

}  // namespace colorburst::instrument
