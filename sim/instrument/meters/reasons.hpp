// The reasons for an empty figure that several meters give. The table groups figures by them.
#pragma once

namespace colorburst::instrument::because {

constexpr const char* no_volts = "the file carries no volts; --scale gives them";
constexpr const char* no_burst = "there is no colour burst";
constexpr const char* no_bars = "needs colour bars";
constexpr const char* no_picture_line = "the capture holds no whole line of picture";
constexpr const char* not_a_pattern = "the picture is not a test pattern";
constexpr const char* delay_line = "a delay line sets only the hue, of a square wave of fixed size";

}  // namespace colorburst::instrument::because
