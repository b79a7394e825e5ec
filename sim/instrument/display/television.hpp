// Decodes the picture as a television would: locked to the burst, with a comb or a notch, a PAL
// delay line and a colour killer.
#pragma once

#include "sim/instrument/display/picture.hpp"
#include "sim/instrument/receiver/identity.hpp"

namespace colorburst::instrument {

// 4:3 with square pixels. Two interlaced fields are woven; otherwise each line fills two rows.
// Less than half a field is stretched to fill the screen.
[[nodiscard]] Picture decode_picture(const Fields& fields, const Identity& identity);

}  // namespace colorburst::instrument
