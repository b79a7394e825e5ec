// The sound channel: what it measures, and what comes out of the loudspeaker.
#pragma once

#include "sim/instrument/report/report.hpp"
#include "sim/instrument/rf/detector.hpp"

namespace colorburst::instrument {

// `sync_peak` is the picture carrier's amplitude at sync.
void report_sound(const Reception& reception, double sync_peak, Report& report);

// De-emphasised, at 48 kHz. Full deviation at a low frequency is half of full scale.
void write_sound(const Reception& reception, const fs::path& path);

}  // namespace colorburst::instrument
