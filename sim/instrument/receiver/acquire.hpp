// Finds line sync in a signal of unknown size, offset and polarity.
#pragma once

#include "sim/instrument/dsp/trace.hpp"

namespace colorburst::instrument {

// Rough figures, good enough to separate sync with. Levels are those after any inversion.
struct SyncLock {
  bool inverted = false;
  double tip = 0;
  double depth = 0;
  double width = 0;
  double line_period = 0;
};

// Needs two line syncs in a row.
[[nodiscard]] std::optional<SyncLock> acquire_sync(const Trace& trace);

}  // namespace colorburst::instrument
