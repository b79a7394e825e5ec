#include "sim/instrument/capture/probe.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/error.hpp"
#include "common/text.hpp"

namespace colorburst::instrument {
namespace {

constexpr double slowest_rate = 10e6;
constexpr double fastest_rate = 100e9;
constexpr double working_rate = 54e6;
constexpr std::size_t frames_per_read = 1U << 15U;

double checked_rate(const SourceFormat& format, const CheckOptions& options) {
  const std::optional<double> rate = options.rate ? options.rate : format.rate;
  const std::string name = options.capture.string();
  if (!rate) throw BadInput(name + ": the file does not give its sample rate. Use --rate.");
  // A rate that was fitted to a time column may fall just short of the round figure.
  if (*rate >= slowest_rate * (1 - 1e-4) && *rate <= fastest_rate) return *rate;
  throw BadInput(fmt::format(
      "{}: a rate of {:g} MS/s is too {}: video needs 10 MS/s or more, and 2 GS/s is ample. If "
      "the capture was made at another rate, give that with --rate.",
      name, *rate / 1e6, *rate > fastest_rate ? "fast" : "slow"));
}

std::size_t find_channel(const std::vector<std::string>& names, std::string_view wanted,
                         const std::string& file) {
  for (std::size_t n = 0; n < names.size(); ++n) {
    if (fold(names[n]) == fold(wanted)) return n;
  }
  for (std::size_t n = 0; n < names.size(); ++n) {
    if (std::to_string(n + 1) == trim(wanted)) return n;
  }
  throw BadInput(
      fmt::format("{}: there is no channel \"{}\". {}", file, wanted, suggest(wanted, names)));
}

}  // namespace

Probe::Probe(std::unique_ptr<SampleSource> source, const CheckOptions& options)
    : source_(std::move(source)),
      name_(options.capture.string()),
      scale_(static_cast<float>(options.scale.value_or(1))),
      volts_(source_->format().volts || options.scale) {
  if (!std::isnormal(scale_)) throw BadInput("--scale must be a number of volts, and not zero.");
  const SourceFormat& format = source_->format();
  if (options.channel) {
    for (const std::string& part : split(*options.channel, '+')) {
      channels_.push_back(find_channel(format.channels, part, name_));
    }
  }
  if (channels_.empty()) channels_.push_back(0);
  frames_.resize(frames_per_read * format.channels.size());
  input_.rate = checked_rate(format, options);
  decimation_ = std::max<std::int64_t>(1, static_cast<std::int64_t>(input_.rate / working_rate));
  if (decimation_ > 1) anti_alias_.emplace(input_.rate, 0.4 * rate(), 6 / rate(), 1);
}

bool Probe::read_undivided(std::vector<float>& samples) {
  const std::size_t count = source_->read(frames_);
  const std::size_t stride = source_->format().channels.size();
  samples.resize(samples.size() + count);
  const std::span<float> fresh = std::span(samples).last(count);
  for (const std::size_t channel : channels_) {
    for (std::size_t n = 0; n < count; ++n) fresh[n] += scale_ * frames_[n * stride + channel];
  }
  const auto bad = std::ranges::find_if(fresh, [](float x) { return !std::isfinite(x); });
  if (bad != fresh.end()) {
    throw BadInput(fmt::format("{}: sample {} is NaN or infinite, not a voltage.", name_,
                               frames_read_ + static_cast<std::size_t>(bad - fresh.begin()) + 1));
  }
  frames_read_ += count;
  return count > 0;
}

bool Probe::read(std::vector<float>& samples) {
  if (!anti_alias_) return read_undivided(samples);
  if (!read_undivided(input_.samples)) return false;
  for (; next_ + anti_alias_->reach() < input_.end_index(); next_ += decimation_) {
    samples.push_back(anti_alias_->at_index(input_, next_));
  }
  input_.drop_before(next_ - anti_alias_->reach());
  return true;
}

Probe probe_channel(CheckOptions options, const std::string& channel) {
  options.channel = channel;
  return {open_capture(options.capture), options};
}

}  // namespace colorburst::instrument
