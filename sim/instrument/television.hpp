// Decodes the picture as a plain television would: burst-locked, with a notch and a PAL delay line.
#pragma once

#include "sim/instrument/identity.hpp"

namespace colorburst::instrument {

struct Picture {
  int width = 0;
  int height = 0;
  std::vector<std::uint32_t> pixels{};  // 0xRRGGBB, row by row.
};

// 4:3 with square pixels. Two interlaced fields are woven; otherwise each line fills two rows.
[[nodiscard]] Picture decode_picture(const Fields& fields, const Identity& identity);

[[nodiscard]] std::string to_png(Picture picture);

}  // namespace colorburst::instrument
