#include "sim/instrument/dsp/stream_filter.hpp"

namespace colorburst::instrument {

StreamFilter::StreamFilter(Trace opening, double cutoff, double half_width, std::int64_t step)
    : band_(opening.rate, cutoff, half_width, 1),
      step_(step),
      next_(opening.first),
      input_(std::move(opening)) {}

void StreamFilter::drain(std::vector<float>& output, bool ended) {
  const std::int64_t end = input_.end_index() - (ended ? 0 : band_.reach());
  for (; next_ < end; next_ += step_) output.push_back(band_.at_index(input_, next_));
  input_.drop_before(next_ - band_.reach());
}

}  // namespace colorburst::instrument
