#include "tb/designs/painter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace colorburst {
namespace {

// The tables of docs/pixels.md.
std::map<std::string, int> colour_ports(const Sketch& sketch) {
  if (sketch.is("encoder.kind", "delay-line") || sketch.is("output.dac", "combiner"))
    return {{"hue_o", 3}, {"luma_o", 2}};
  if (sketch.is("source.format", "ycc")) return {{"luma_o", 8}, {"r_y_o", 9}, {"b_y_o", 9}};
  if (sketch.is("source.format", "palette")) {
    const std::string& palette = sketch.values.at("source.palette");
    const auto count = static_cast<unsigned>(std::count(palette.begin(), palette.end(), '#'));
    return {{"index_o", static_cast<int>(std::bit_width(count - 1))}};
  }
  const std::string rgb =
      sketch.has("source.format") ? sketch.values.at("source.format") : "rgb888";
  return {{"red_o", rgb[3] - '0'}, {"green_o", rgb[4] - '0'}, {"blue_o", rgb[5] - '0'}};
}

}  // namespace

std::string painter_for(const Sketch& sketch) {
  std::map<std::string, int> outputs = colour_ports(sketch);
  if (sketch.is("source.kind", "rgb"))
    outputs.insert({{"hsync_o", 1}, {"vsync_o", 1}, {"de_o", 1}});
  std::string ports;
  std::string body;
  for (const auto& [name, bits] : outputs) {
    ports += fmt::format(",\n  output reg [{}:0] {}", bits - 1, name);
    body += fmt::format("  always @(posedge clk_i) {0} <= ~{0};\n", name);
  }
  return fmt::format("module painter (\n  input wire clk_i{}\n);\n{}endmodule\n", ports, body);
}

}  // namespace colorburst
