// Faults that the bars show by the way their errors are spread.
#include <fmt/core.h>

#include "sim/instrument/diagnosis/case_notes.hpp"

namespace colorburst::instrument {
namespace {

constexpr Fault mirrored{"pal-sense",
                         "Red and green change places, or are lost in stripes on alternate lines.",
                         "The picture's V is not switched, or is switched against the burst's. Use "
                         "one flip-flop for both."};
constexpr Fault tinted{
    "tinted-greys", "A colour cast over everything, such as too much blue and too little red.",
    "The colour-difference signals have an offset. With a TMS9928A or 9929A, the clamp has sampled "
    "the burst pedestal: clamp each channel separately, away from the burst."};
constexpr Fault rotated{
    "hue-rotated",
    "On NTSC every hue is turned the same way, as by the tint control. PAL shows paler colour.",
    "The burst and the picture's chroma are delayed unequally, or the burst is on the wrong axis. "
    "A hue trim takes it out."};
constexpr Fault clipped{
    "clipping", "Bright yellow and cyan look pale and dark.",
    "The DAC or an amplifier runs out of range. 100 % bars reach 1.22 V above the sync tip."};
constexpr Fault interference{
    "interference", "A herringbone or fine stripes over the picture.",
    "A clock, a switching supply or a DAC image gets into the video. Look for a source at that "
    "frequency, or one that aliases to it in the capture."};

}  // namespace

void diagnose_picture(CaseNotes& notes) {
  if (notes.open("pal_agreement")) {
    notes.record(mirrored, "", {"pal_agreement", "hue_error", "saturation_error"});
  }
  if (notes.open("grey_tint")) {
    notes.record(tinted, "White and black carry colour.",
                 {"grey_tint", "hue_error", "saturation_error"});
  }
  const double offset = notes.value("hue_offset");
  if (notes.open("hue_error") && std::abs(offset) > 0.7 * notes.value("hue_error")) {
    notes.record(rotated, fmt::format("All six bars are turned by about {:+.1f}°.", offset),
                 {"hue_error"});
  }
  // Yellow and cyan reach highest, and green comes next.
  const double darker = std::min(notes.value("magenta_saturation"), notes.value("red_saturation"));
  const double brighter =
      std::max(notes.value("yellow_saturation"), notes.value("cyan_saturation"));
  if (notes.open("saturation_error") && darker > 97 && brighter < darker - 4) {
    notes.record(clipped, "Only the brightest colours have lost chroma.",
                 {"saturation_error", "luma_error"});
  }
  // Within 3 dB, the one tone is most of the noise.
  if (notes.open("snr") && notes.value("spur_level") > -notes.value("snr") - 3) {
    notes.record(
        interference,
        fmt::format("Most of the noise is one tone, at {:.2f} MHz.", notes.value("spur_frequency")),
        {"snr"});
  }
}

}  // namespace colorburst::instrument
