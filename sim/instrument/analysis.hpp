// One pass over a capture: everything that was measured, and the material to draw it from.
#pragma once

#include <memory>

#include "sim/instrument/check.hpp"
#include "sim/instrument/meters/bars.hpp"

namespace colorburst::instrument {

struct Reception;

// It can be moved but not copied, because `bars` points into `fields`.
struct Analysis {
  Analysis() = default;
  Analysis(Analysis&&) = default;

  Identity identity;
  Fields fields;  // The last two whole fields, or failing that the best that there are.
  std::optional<Bars> bars;
  std::shared_ptr<Reception> rf;  // Null unless the video was demodulated from RF.
  Report report;
};

[[nodiscard]] Analysis analyse(const CheckOptions& options);

}  // namespace colorburst::instrument
