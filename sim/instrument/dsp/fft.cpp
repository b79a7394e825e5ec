#include "sim/instrument/dsp/fft.hpp"

#include <kiss_fft.h>

#include <cstdlib>
#include <new>

namespace colorburst::instrument {

static_assert(sizeof(kiss_fft_cpx) == sizeof(Bins::value_type));

Fft::Fft(std::size_t size, Direction direction)
    : size_(size),
      plan_(kiss_fft_alloc(static_cast<int>(size), direction == Direction::inverse ? 1 : 0, nullptr,
                           nullptr),
            std::free) {
  if (!plan_) throw std::bad_alloc();
}

Bins Fft::operator()(Bins input) const {
  input.resize(size_);
  Bins output(size_);
  kiss_fft(plan_.get(), reinterpret_cast<const kiss_fft_cpx*>(input.data()),
           reinterpret_cast<kiss_fft_cpx*>(output.data()));
  return output;
}

}  // namespace colorburst::instrument
