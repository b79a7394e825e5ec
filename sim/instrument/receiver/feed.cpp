#include "sim/instrument/receiver/feed.hpp"

#include "sim/instrument/dsp/statistics.hpp"

namespace colorburst::instrument {
namespace {

constexpr double cutoff = 8.5e6;

LowPass video_band(double rate) { return {rate, cutoff, 0.55 * us, 1}; }

}  // namespace

VideoFilter::VideoFilter(Trace opening)
    : band_(video_band(opening.rate)), raw_(std::move(opening)) {}

bool VideoFilter::is_needed(const Trace& trace, double sync_depth) {
  if (trace.rate < 3 * cutoff) return false;
  const LowPass band = video_band(trace.rate);
  const auto block = static_cast<std::int64_t>(1 * us * trace.rate);
  // Edges and square-wave chroma reach above the band too, so only still blocks count.
  std::vector<double> removed;
  const auto stride = static_cast<std::int64_t>(9.7 * us * trace.rate);  // Walks along the line.
  for (std::int64_t from = trace.first; from + block < trace.end_index(); from += stride) {
    Tally kept, power;
    for (std::int64_t n = from; n < from + block; ++n) {
      const float level = band.at_index(trace, n);
      kept.add(level);
      power.add(std::pow(trace.sample(n) - level, 2));
    }
    if (kept.spread() < 0.3 * sync_depth) removed.push_back(std::sqrt(power.mean().value_or(0)));
  }
  return !removed.empty() && quantile(removed, 0.6) > 0.01 * sync_depth;
}

void VideoFilter::drain(Trace& output, bool ended) {
  const std::int64_t end = raw_.end_index() - (ended ? 0 : band_.reach());
  for (std::int64_t n = output.end_index(); n < end; ++n) {
    output.samples.push_back(band_.at_index(raw_, n));
  }
  raw_.drop_before(end - band_.reach());
}

}  // namespace colorburst::instrument
