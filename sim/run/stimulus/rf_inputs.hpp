// What the bench plays into an RF modulator: sound, and video for the source `composite`.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"

namespace colorburst {

// Both times are in clocks from reset. The capture starts after `settling`.
struct Playing {
  std::uint64_t settling = 0;
  std::uint64_t clocks = 0;
};

struct RfInputs {
  std::string audio{};  // files for bench_samples.v; empty if there is nothing to play
  std::string adc{};
  double audio_rate = 0;
  std::uint64_t clocks = 0;  // fewer than were asked for, if the video runs out
};

// Without `video`, a composite source gets bars from the baseband encoder. Throws BadInput.
[[nodiscard]] RfInputs read_rf_inputs(const Plan& plan, const std::optional<std::string>& audio,
                                      const std::optional<std::string>& video, Playing playing,
                                      const fs::path& logs);

// Drives adc_i and audio_i, if there is anything to play.
void add_rf_players(Module& bench, const Plan& plan, const RfInputs& inputs);

}  // namespace colorburst
