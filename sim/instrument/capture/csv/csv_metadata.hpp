// What an oscilloscope declares about its samples, above them or beside them.
#pragma once

#include "sim/instrument/capture/csv/csv_text.hpp"

namespace colorburst::instrument {

// `rows` are the file's opening, of which the first `header_lines` are not samples.
[[nodiscard]] std::optional<double> declared_rate(Rows rows, std::size_t header_lines,
                                                  char separator);
[[nodiscard]] std::optional<double> declared_length(Rows rows, std::size_t header_lines,
                                                    char separator);

}  // namespace colorburst::instrument
