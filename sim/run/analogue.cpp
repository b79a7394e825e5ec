#include "sim/run/analogue.hpp"

#include <cmath>

namespace colorburst {

Analogue::Analogue(const std::vector<Wire>& wires, double word_rate, int oversampling)
    : oversampling_(static_cast<std::size_t>(oversampling)) {
  std::size_t shift = 0;
  for (const Wire& wire : wires) {
    const Network& network = wire.network;
    std::vector<double> settled{0};
    for (std::size_t pin = 0; pin < network.branches.size(); ++pin) {
      const std::size_t patterns = settled.size();
      for (std::size_t i = 0; i < patterns; ++i) settled.push_back(settled[i] + network.volts(pin));
    }
    const double decay = std::exp(-1 / (word_rate * oversampling * network.time_constant()));
    channels_.push_back({shift, settled, decay, 0});
    shift += network.branches.size();
  }
}

void Analogue::convert(PinWords words, std::vector<float>& volts) {
  volts.resize(words.size() * oversampling_ * channels_.size());
  for (std::size_t index = 0; index < channels_.size(); ++index) {
    Channel& channel = channels_[index];
    const auto target_of = [&](std::uint64_t word) {
      return channel.settled[(word >> channel.shift) & (channel.settled.size() - 1)];
    };
    if (!started_ && !words.empty()) channel.volts = target_of(words.front());
    std::size_t at = index;
    for (const std::uint64_t word : words) {
      const double target = target_of(word);
      for (std::size_t step = 0; step < oversampling_; ++step, at += channels_.size()) {
        volts[at] = static_cast<float>(channel.volts);
        channel.volts = target + (channel.volts - target) * channel.decay;
      }
    }
  }
  started_ = started_ || !words.empty();
}

}  // namespace colorburst
