// The instrument's front door: a capture goes in and a verdict comes out.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "common/files.hpp"
#include "sim/instrument/standards/own_clocks.hpp"
#include "sim/instrument/report/report.hpp"

namespace colorburst::instrument {

struct CheckOptions {
  fs::path capture{};
  std::optional<fs::path> folder{};  // Where the report and the pictures go.

  // Each of these overrides what the instrument would detect.
  std::optional<std::string> standard{};
  std::optional<std::string> profile{};
  std::optional<std::string> signal{};  // "composite", "s-video", "rgb" or "ypbpr".
  // A name or a number from 1. "1+2" adds two channels, and "2,1" lists a signal's wires.
  std::optional<std::string> channel{};
  std::optional<double> rate{};   // Samples a second.
  std::optional<double> scale{};  // Volts for each unit in the file.

  // A user's own palette: degrees of lag behind burst of yellow, cyan, green, magenta, red, blue.
  std::optional<std::array<double, 6>> hues{};
  // True: it is a failure if no bars are found. False: the picture is not to be judged as bars.
  std::optional<bool> expect_bars{};
  // The raster is a user's own: line rate and line count are held only to what a TV follows.
  bool free_running = false;
  // The source's own line rate and subcarrier, to be judged against in place of the standard's.
  OwnClocks own_clocks{};
  // "tms9928" or "tms9929": sets those from the chip's ratios, for a crystal that is not known.
  std::optional<std::string> source{};
  bool sync_on_rgb = false;  // It is a failure if a colour wire has no sync.
};

// Throws BadInput if an option is wrong, or the capture cannot be read or holds no video.
// The folder is then left as it was.
Report check(const CheckOptions& options);

// Removes what check() writes, so that an earlier run's results cannot pass for a new capture's.
void remove_results(const fs::path& folder);

}  // namespace colorburst::instrument
