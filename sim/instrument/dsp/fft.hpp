// KissFFT's complex transform.
#pragma once

#include <complex>
#include <memory>
#include <vector>

struct kiss_fft_state;

namespace colorburst::instrument {

using Bins = std::vector<std::complex<float>>;

class Fft {
 public:
  enum class Direction { forward, inverse };  // Neither is scaled.

  explicit Fft(std::size_t size, Direction direction = Direction::forward);
  // A short input is padded with zeros.
  [[nodiscard]] Bins operator()(Bins input) const;

 private:
  std::size_t size_;
  std::unique_ptr<kiss_fft_state, void (*)(void*)> plan_;
};

}  // namespace colorburst::instrument
