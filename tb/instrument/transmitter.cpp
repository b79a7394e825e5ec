#include "tb/instrument/transmitter.hpp"

#include <kissfft.hh>

#include <algorithm>
#include <numbers>
#include <numeric>
#include <random>

namespace colorburst::synthesiser {
namespace {

using Wave = std::vector<std::complex<double>>;

constexpr double full_turn = 2 * std::numbers::pi;
constexpr std::size_t rf_per_video_sample = 8;
constexpr double video_rate = rf_rate / rf_per_video_sample;

Wave fourier(const Wave& input, bool inverse) {
  Wave output(input.size());
  kissfft<double>(input.size(), inverse).transform(input.data(), output.data());
  return output;
}

// Smoothly from 0 at `from` to 1 at `to`.
double fade(double x, double from, double to) {
  return std::pow(std::sin(full_turn / 4 * std::clamp((x - from) / (to - from), 0.0, 1.0)), 2);
}

Wave modulated_picture(const Transmission& sent) {
  Wave envelope(std::size_t{1} << static_cast<unsigned>(sent.length_bits));
  Signal video = sent.video;
  video.rate = video_rate;
  video.start_line = 30;
  const double per_millivolt = (sent.blanking - sent.white) / sent.white_millivolts;
  video.sync_level = (1 - sent.blanking) / per_millivolt;
  video.lines = static_cast<double>(envelope.size()) / video_rate * video.line_rate + 1;
  const std::vector<float> volts = render(video);
  for (std::size_t n = 0; n < envelope.size(); ++n) {
    envelope[n] = sent.blanking - 1000 * per_millivolt * volts.at(n);
  }
  return envelope;
}

Wave shaped(const Wave& envelope, const Transmission& sent) {
  Wave bins = fourier(envelope, false);
  const auto size = static_cast<double>(bins.size());
  const double subcarrier = sent.video.subcarrier, knee = subcarrier < 4e6 ? 3e6 : 3.75e6;
  for (std::size_t n = 0; n < bins.size(); ++n) {
    const double f = std::remainder(static_cast<double>(n), size) / size * video_rate;
    const double gain = std::lerp(sent.lower_sideband, 1.0, fade(f, -1.25e6, -0.75e6)) *
                        fade(sent.sound_spacing - std::abs(f), 0.2e6, 0.5e6) *
                        std::lerp(1.0, sent.chroma_gain, fade(f, 2e6, 3e6));
    const double cycles =
        sent.chroma_delay * std::pow(std::max(0.0, f - knee), 2) / (2 * (subcarrier - knee));
    bins[n] *= std::polar(gain / size, -full_turn * cycles);
  }
  return fourier(bins, true);
}

void add_sound(Wave& channel, const Transmission& sent) {
  double cycles = 0, time = 0;
  for (std::complex<double>& sample : channel) {
    sample += std::polar(sent.sound_level, full_turn * cycles);
    sample *= 1 - sent.compression * std::norm(sample);
    cycles += (sent.sound_spacing + sent.deviation(time)) / video_rate;
    time += 1 / video_rate;
  }
}

// A sinc under a Kaiser window, whose images are 100 dB down. The two ends are left at zero.
Wave interpolated(const Wave& channel) {
  constexpr std::size_t reach = 8;
  Wave fast(channel.size() * rf_per_video_sample);
  for (std::size_t phase = 0; phase < rf_per_video_sample; ++phase) {
    std::array<double, 2 * reach> kernel{};
    for (std::size_t tap = 0; tap < kernel.size(); ++tap) {
      const double x =
          static_cast<double>(tap + 1) - reach - static_cast<double>(phase) / rf_per_video_sample;
      const double window = std::cyl_bessel_i(0, 10 * std::sqrt(1 - x * x / reach / reach)) /
                            std::cyl_bessel_i(0, 10.0);
      kernel[tap] = x == 0 ? 1 : window * std::sin(full_turn / 2 * x) / (full_turn / 2 * x);
    }
    for (std::size_t n = reach; n + reach < channel.size(); ++n) {
      fast[n * rf_per_video_sample + phase] = std::inner_product(
          kernel.begin(), kernel.end(), &channel[n + 1 - reach], std::complex<double>());
    }
  }
  return fast;
}

}  // namespace

Transmission::Transmission() : deviation(sine_wave(2000, 20e3)) {}

std::function<double(double)> sine_wave(double pitch, double size) {
  return [=](double time) { return size * std::sin(full_turn * pitch * time); };
}

std::vector<float> transmit(const Transmission& transmission) {
  Wave channel = shaped(modulated_picture(transmission), transmission);
  add_sound(channel, transmission);
  const Wave fast = interpolated(channel);
  std::mt19937 random(1);
  std::normal_distribution<double> noise;
  std::vector<float> volts;
  constexpr std::size_t wrapped = 2000;  // The transforms join the two ends.
  std::complex<double> carrier = std::polar(1.0, 1.0);
  const std::complex<double> step = std::polar(1.0, full_turn * transmission.carrier / rf_rate);
  for (std::size_t n = wrapped; n + wrapped < fast.size(); ++n, carrier *= step) {
    const double angle = full_turn * static_cast<double>(n) / rf_rate;
    double level = (fast[n] * carrier).real();
    if (transmission.spur > 0)
      level += transmission.spur * std::sin(angle * transmission.spur_frequency);
    if (transmission.noise > 0) level += transmission.noise * noise(random);
    volts.push_back(static_cast<float>(level * std::numbers::sqrt2 * transmission.sync_peak));
  }
  return volts;
}

}  // namespace colorburst::synthesiser
