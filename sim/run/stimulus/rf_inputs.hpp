// What the bench plays into an RF modulator: sound, and video for the source `composite`.
#pragma once

#include <string>

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"
#include "sim/run/schedule.hpp"

namespace colorburst {

struct RfInputs {
  std::string audio{};  // files for bench_samples.v; empty if there is nothing to play
  std::string adc{};
  double audio_rate = 0;
};

// With no input, a composite source gets bars from the baseband encoder. Ends the schedule early
// if the video runs out. Throws BadInput.
[[nodiscard]] RfInputs read_rf_inputs(const Plan& plan, const SimulationOptions& options,
                                      Schedule& schedule);

// Drives adc_i and audio_i, if there is anything to play.
void add_rf_players(Module& bench, const Plan& plan, const RfInputs& inputs);

}  // namespace colorburst
