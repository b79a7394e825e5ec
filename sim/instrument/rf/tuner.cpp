#include "sim/instrument/rf/tuner.hpp"

#include <algorithm>

namespace colorburst::instrument {
namespace {

constexpr double least_baseband_rate = 24e6;

}  // namespace

Sidebands Iq::fit_sidebands(Interval interval, double offset) const {
  // A fitted phasor P stands for the wave Im(P exp(jωt)).
  const Phasor real = i.fit_tone(interval, offset).phasor, j(0, 1);
  const Phasor imaginary = q.fit_tone(interval, offset).phasor;
  return {(imaginary - j * real) / 2.0, std::conj(-imaginary - j * real) / 2.0};
}

void Iq::append(Phasor value) {
  i.samples.push_back(static_cast<float>(value.real()));
  q.samples.push_back(static_cast<float>(value.imag()));
}

void Iq::drop_before(std::int64_t index) {
  i.drop_before(index);
  q.drop_before(index);
}

Aerial::Aerial(const CheckOptions& options) : i_(open_capture(options.capture), options) {
  if (i_.format().complex) q_.emplace(probe_channel(options, "Q"));
}

bool Aerial::read(Iq& signal) {
  std::vector<float>& real = signal.i.samples;
  const std::size_t known = real.size();
  if (!i_.read_undivided(real)) return false;
  if (q_) return q_->read_undivided(signal.q.samples);
  for (float& sample : std::span(real).subspan(known)) sample *= 2;
  signal.q.samples.resize(real.size());
  return true;
}

Tuner::Tuner(const CheckOptions& options, double carrier)
    : aerial_(options),
      carrier_(carrier),
      decimation_(static_cast<std::int64_t>(std::max(1.0, aerial_.rate() / least_baseband_rate))),
      anti_alias_(aerial_.rate(), least_baseband_rate / 2, 0.3 * us, 1),
      mixed_(aerial_.rate()) {}

bool Tuner::read_mixed(Iq& signal) {
  const std::size_t known = signal.i.samples.size();
  Phasor oscillator = carrier_at(-carrier_, signal.i.extent().to);
  const Phasor step = carrier_at(-carrier_, 1 / aerial_.rate());
  if (!aerial_.read(signal)) return false;
  for (std::size_t n = known; n < signal.i.samples.size(); ++n) {
    const Phasor product = oscillator * Phasor(signal.i.samples[n], signal.q.samples[n]);
    signal.i.samples[n] = static_cast<float>(product.real());
    signal.q.samples[n] = static_cast<float>(product.imag());
    oscillator *= step;
  }
  return true;
}

bool Tuner::read(Iq& baseband) {
  if (decimation_ == 1) return read_mixed(baseband);
  if (!read_mixed(mixed_)) return false;
  for (; next_ + anti_alias_.reach() < mixed_.i.end_index(); next_ += decimation_) {
    baseband.append({anti_alias_.at_index(mixed_.i, next_), anti_alias_.at_index(mixed_.q, next_)});
  }
  mixed_.drop_before(next_ - anti_alias_.reach());
  return true;
}

}  // namespace colorburst::instrument
