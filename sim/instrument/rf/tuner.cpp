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

Aerial::Aerial(const CaptureFile& file, const Channel& wire) : i_(file.probe(wire)) {
  if (file.format().complex) q_.emplace(file.probe(file.channel_named("Q")));
}

bool Aerial::read(std::vector<float>& i, std::vector<float>& q) {
  const std::size_t known = i.size();
  if (!i_.read_undivided(i)) return false;
  if (q_) return q_->read_undivided(q);
  for (float& sample : std::span(i).subspan(known)) sample *= 2;
  q.resize(i.size());
  return true;
}

Tuner::Tuner(Aerial aerial, double carrier)
    : aerial_(std::move(aerial)),
      carrier_(carrier),
      decimation_(static_cast<std::int64_t>(std::max(1.0, aerial_.rate() / least_baseband_rate))),
      i_filter_({aerial_.rate()}, least_baseband_rate / 2, 0.3 * us, decimation_),
      q_filter_(i_filter_) {}

bool Tuner::read_mixed(std::vector<float>& i, std::vector<float>& q) {
  const std::size_t known = i.size();
  Phasor oscillator = carrier_at(-carrier_, static_cast<double>(samples_mixed_) / aerial_.rate());
  const Phasor step = carrier_at(-carrier_, 1 / aerial_.rate());
  if (!aerial_.read(i, q)) return false;
  for (std::size_t n = known; n < i.size(); ++n) {
    const Phasor product = oscillator * Phasor(i[n], q[n]);
    i[n] = static_cast<float>(product.real());
    q[n] = static_cast<float>(product.imag());
    oscillator *= step;
  }
  samples_mixed_ += i.size() - known;
  return true;
}

bool Tuner::read(Iq& baseband) {
  if (decimation_ == 1) return read_mixed(baseband.i.samples, baseband.q.samples);
  if (!read_mixed(i_filter_.input(), q_filter_.input())) return false;
  i_filter_.drain(baseband.i.samples);
  q_filter_.drain(baseband.q.samples);
  return true;
}

}  // namespace colorburst::instrument
