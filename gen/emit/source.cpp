#include "gen/emit/source.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/error.hpp"
#include "common/text.hpp"
#include "gen/emit/timing.hpp"

namespace colorburst {
namespace {

using Nets = std::vector<Port>;

const Nets questions{{Direction::output, "x", 10, "pixel column, from 0"},
                     {Direction::output, "y", 10, "pixel row, from 0"},
                     {Direction::output, "visible", 1, "x_o and y_o name a pixel"},
                     {Direction::output, "pixel", 1, "the first clock of each pixel"},
                     {Direction::output, "row", 1, "one clock before each row"},
                     {Direction::output, "field", 1, "one clock after each field's last row"}};

const Nets answers{{Direction::input, "hue", 3, "0 reference, 1 to 6 hues, 7 no chroma"},
                   {Direction::input, "luma", 2, "0 black, 1 dim, 2 white"}};

void add_grid(Module& core, const Plan& plan, int x_bits, int lead) {
  const PixelGrid& grid = plan.grid;
  for (const Port& net : questions) core.wire(net.name, net.name == "x" ? x_bits : net.bits);
  // The grid's outputs come one clock later than the sync generator's.
  core.add("cb_pixel_grid",
           {{"COUNT_BITS", count_bits(plan.raster)},
            {"X_BITS", x_bits},
            {"START", grid.start - lead - 1},
            {"WIDTH", grid.width},
            {"NUMERATOR", grid.clocks_per_pixel.denominator()},
            {"DENOMINATOR", grid.clocks_per_pixel.numerator()},
            {"TOP", grid.top},
            {"HALF_LINES", grid.half_lines},
            {"INTERLACED", plan.design.scan == Scan::interlaced}},
           {{"clk_i", "clk_i"},
            {"rst_i", "rst_i"},
            {"count_i", "count"},
            {"half_line_i", "half_line"},
            {"second_half_i", "second_half"},
            {"line_i", "line"},
            {"x_o", "x"},
            {"y_o", "y"},
            {"visible_o", "visible"},
            {"pixel_o", "pixel"},
            {"row_o", "row"},
            {"field_o", "field"}});
}

void add_pixel_ports(Module& core) {
  for (const Port& net : questions) {
    core.port({net.direction, net.name + "_o", net.bits, net.comment});
    core.assign(net.name + "_o", net.name);
  }
  for (const Port& net : answers) {
    core.port({net.direction, net.name + "_i", net.bits, net.comment});
    core.assign(net.name, net.name + "_i");
  }
}

void add_user_module(Module& core, const UserModule& module) {
  Bindings offered{{"clk_i", "clk_i"}, {"rst_i", "rst_i"}};
  for (const Port& net : questions) offered.emplace_back(net.name + "_i", net.name);
  for (const Port& net : answers) offered.emplace_back(net.name + "_o", net.name);
  std::vector<std::string> names;
  for (const Binding& binding : offered) names.push_back(binding.name);

  for (const UserPort& pin : module.pins) {
    if (std::find(names.begin(), names.end(), pin.name) != names.end()) {
      throw BadInput(fmt::format("{}: {} is connected by colorburst. Take it out of [source.pins].",
                                 module.origin, pin.name));
    }
    core.port({pin.output ? Direction::output : Direction::input, pin.name,
               static_cast<int>(pin.signals.size())});
    offered.emplace_back(pin.name, pin.name);
  }
  for (const std::string& port : module.ports) {
    if (std::any_of(offered.begin(), offered.end(), [&](auto& b) { return b.name == port; })) {
      continue;
    }
    throw BadInput(
        fmt::format("{}: nothing connects to port {} of {}. {} Other ports go in [source.pins].",
                    module.origin, port, module.name, suggest(port, names)));
  }
  for (const Port& net : answers) {
    if (module.ports.contains(net.name + "_o")) continue;
    throw BadInput(fmt::format("{}: {} gives no colour. Add: output wire [{}:0] {}_o",
                               module.origin, module.name, net.bits - 1, net.name));
  }
  std::erase_if(offered, [&](const Binding& b) { return !module.ports.contains(b.name); });
  core.instance(module.name, "source", {}, offered);
}

}  // namespace

void add_source(Module& core, const Plan& plan, int lead) {
  const Source& source = plan.design.source;
  for (const Port& net : answers) core.wire(net.name, net.bits);
  core.wire("shown");
  if (source.kind == SourceKind::bars) {
    add_grid(core, plan, 3, lead);
    core.add("cb_hue_bars", {}, {{"x_i", "x"}, {"hue_o", "hue"}, {"luma_o", "luma"}});
    core.assign("shown", "1'b1");
    return;
  }
  add_grid(core, plan, 10, lead + source.latency);
  if (source.module) {
    add_user_module(core, *source.module);
  } else {
    add_pixel_ports(core);
  }
  core.assign("shown", core.delayed("visible", 1, source.latency));
}

}  // namespace colorburst
