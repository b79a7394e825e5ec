// Tells the header from the samples, and finds the heading over each column.
#pragma once

#include "sim/instrument/capture/csv/csv_text.hpp"

namespace colorburst::instrument {

using Columns = std::vector<std::size_t>;  // The places in a row that hold the table's numbers.

// A header may hold a few bare numbers, so this is where the first long run of whole rows begins.
[[nodiscard]] std::size_t first_whole_run(Rows rows, const Columns& columns);

// A damaged sample among the first few puts itself and those above it before that run. Given the
// rows before the run, this is how many of them look like nothing but header.
[[nodiscard]] std::size_t certain_header_lines(Rows above, const Columns& columns);

// The headings over a column, top first: up to two lines that have text over every column.
[[nodiscard]] std::vector<std::string> headings(Rows header, const Columns& columns,
                                                std::size_t column);

}  // namespace colorburst::instrument
