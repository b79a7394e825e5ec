#include "sim/run/stimulus/pixels.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/text.hpp"
#include "gen/emit/pixel_interface.hpp"
#include "gen/picture.hpp"
#include "gen/plan/colour_space.hpp"
#include "gen/plan/source/palette.hpp"
#include "sim/run/model/bench.hpp"

namespace colorburst {
namespace {

constexpr int raster_width = 640;

int width_of(const Mode& mode) {
  return mode.design.source.kind == SourceKind::rgb ? raster_width : mode.grid.width;
}

// The selector address and luma level that come nearest.
std::vector<int> nearest_hue(const Hues& hues, double y, double r_y, double b_y) {
  const double u = u_scale * b_y;
  const double v = v_scale * r_y;
  if (std::hypot(u, v) < 25) return {7, y < 43 ? 0 : y < 170 ? 1 : 2};
  const double lag = 180 - std::atan2(v, u) * 180 / std::numbers::pi;
  const auto off = [lag](double hue) { return std::abs(std::remainder(hue - lag, 360)); };
  const auto* best = std::min_element(hues.begin(), hues.end(),
                                      [&](double a, double b) { return off(a) < off(b); });
  return {1 + static_cast<int>(best - hues.begin()), y < 43 ? 0 : 1};
}

// One number for each of colour_wires().
std::vector<int> in_format(const Design& design, const Rgb& colour) {
  const Source& source = design.source;
  const double y = luma_of(colour[0], colour[1], colour[2]);
  const auto whole = [](double value) { return static_cast<int>(std::lround(value)); };
  switch (source.format) {
    case PixelFormat::hue:
      return nearest_hue(design.encoder.hues, y, colour[0] - y, colour[2] - y);
    case PixelFormat::ycc:
      return {whole(y), whole(colour[0] - y), whole(colour[2] - y)};
    case PixelFormat::palette:
      return {nearest_entry(source.palette, colour)};
    case PixelFormat::rgb:
      break;
  }
  std::vector<int> parts(3);
  for (std::size_t n = 0; n < 3; ++n)
    parts[n] = whole(colour.at(n) / 255.0 * ((1 << source.rgb_bits.at(n)) - 1));
  return parts;
}

}  // namespace

bool is_fed(const Design& design) { return !design.source.module && design.source.is_users(); }

void add_feed(Module& bench, const Mode& mode, bool divided_clock) {
  const Source& source = mode.design.source;
  const Raster& raster = mode.raster;
  if (divided_clock) bench.run_on("pixel_clk_o", "rst_i");
  if (source.kind == SourceKind::rgb) {
    bench.wire("x_o", 10);
    bench.wire("y_o", 10);
    add_harness_module(bench, "bench_raster",
                       {{"LINE", raster.line.floor()},
                        {"SYNC", raster.sync},
                        {"START", raster.active_start},
                        {"ACTIVE", raster.active_clocks()},
                        {"WIDTH", raster_width},
                        {"FIELD", raster.field},
                        {"TOP", mode.grid.top - raster.group - 2 * source.y_offset},
                        {"HALF_LINES", mode.grid.half_lines}},
                       {{"clk_i", bench.clock()},
                        {"hsync_o", "hsync_i"},
                        {"vsync_o", "vsync_i"},
                        {"de_o", "de_i"},
                        {"x_o", "x_o"},
                        {"y_o", "y_o"}});
  }
  std::vector<std::string> ports;
  int bits = 0;
  for (const Port& wire : colour_wires(source)) {
    ports.push_back(outside_name(wire.name) + "_i");
    bits += wire.bits;
  }
  bench.wire("colour", bits);
  add_harness_module(bench, "bench_picture", {{"BITS", bits}},
                     {{"x_i", "x_o"}, {"y_i", "y_o"}, {"colour_o", "colour"}});
  bench.assign("{" + join(ports, ", ") + "}",
               bench.delayed("colour", bits, source.kind == SourceKind::rgb ? 0 : source.latency));
}

std::string feed_file(const Mode& mode, const std::optional<fs::path>& input) {
  const int width = width_of(mode);
  const Picture picture =
      input ? load_picture(*input, width, mode.grid.height) : colour_chart(width, mode.grid.height);
  const std::vector<Port> wires = colour_wires(mode.design.source);
  std::string text;
  int index = 0;
  for (const Rgb& pixel : picture.pixels) {
    if (index % width == 0) text += fmt::format("@{:x}\n", index / width * 1024);
    ++index;
    const std::vector<int> parts = in_format(mode.design, pixel);
    int word = 0;
    for (std::size_t n = 0; n < parts.size(); ++n)
      word = word << wires[n].bits | (parts[n] & ((1 << wires[n].bits) - 1));
    text += fmt::format("{:x}\n", word);
  }
  return text;
}

}  // namespace colorburst
