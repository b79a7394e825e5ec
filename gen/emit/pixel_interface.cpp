#include "gen/emit/pixel_interface.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/error.hpp"
#include "common/text.hpp"

namespace colorburst {
namespace {

// The user's module faces the other way from the core.
std::string users_port(const Port& wire) {
  return outside_name(wire.name) + (wire.direction == Direction::output ? "_i" : "_o");
}

void add_user_module(Module& core, const UserModule& module, const std::vector<UserPort>& pins,
                     const std::vector<Port>& wires) {
  Bindings offered{{"clk_i", core.clock()}, {"rst_i", core.reset()}};
  for (const Port& wire : wires) offered.emplace_back(users_port(wire), wire.name);
  std::vector<std::string> names;
  for (const Binding& binding : offered) names.push_back(binding.name);

  for (const UserPort& pin : pins) {
    if (!module.ports.contains(pin.name)) continue;  // the modulator's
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
  for (const Port& wire : wires) {
    if (wire.direction == Direction::output || module.ports.contains(users_port(wire))) continue;
    throw BadInput(fmt::format("{}: {} lacks a port. Add: output wire [{}:0] {}", module.origin,
                               module.name, wire.bits - 1, users_port(wire)));
  }
  std::erase_if(offered, [&](const Binding& b) { return !module.ports.contains(b.name); });
  core.instance(module.name, "source", {}, offered);
}

// All but the RF modulator's own.
std::vector<UserPort> users_pins(const Design& design) {
  std::vector<UserPort> pins = design.source.pins;
  std::erase_if(pins, [&](const UserPort& pin) {
    return (pin.name == "channel_i" && design.settings.has("output.channel_pin")) ||
           (pin.name == "beep_i" && design.settings.has("sound.beep_pin"));
  });
  return pins;
}

}  // namespace

const std::vector<Port>& grid_wires() {
  static const std::vector<Port> wires{
      {Direction::output, "x", 10, "pixel column, from 0"},
      {Direction::output, "y", 10, "pixel row, from 0"},
      {Direction::output, "visible", 1, "x_o and y_o name a pixel"},
      {Direction::output, "pixel", 1, "the first clock of each pixel"},
      {Direction::output, "row", 1, "one clock before each row"},
      {Direction::output, "field", 1, "one clock after each field's last row"}};
  return wires;
}

std::vector<Port> colour_wires(const Source& source) {
  constexpr Direction in = Direction::input;
  switch (source.format) {
    case PixelFormat::hue:
      return {{in, "hue", 3, "0 reference, 1 to 6 hues, 7 no chroma"},
              {in, "luma", 2, "0 black, 1 dim, 2 white"}};
    case PixelFormat::ycc:
      return {{in, "given_luma", 8, "0 black, 255 white"},
              {in, "given_r_y", 9, "R-Y, signed"},
              {in, "given_b_y", 9, "B-Y, signed"}};
    case PixelFormat::palette:
      return {{in, "given_index", bits_for(std::ssize(source.palette) - 1), "into the palette"}};
    case PixelFormat::rgb:
      break;
  }
  return {{in, "given_red", source.rgb_bits[0]},
          {in, "given_green", source.rgb_bits[1]},
          {in, "given_blue", source.rgb_bits[2]}};
}

std::vector<Port> pixel_interface(const Source& source) {
  if (!source.has_grid() && !source.is_users()) return {};
  std::vector<Port> wires =
      source.has_grid()
          ? grid_wires()
          : std::vector<Port>{{Direction::input, "hsync", 1, "either polarity"},
                              {Direction::input, "vsync", 1, "either polarity"},
                              {Direction::input, "de", 1, "high where there is picture"}};
  for (const Port& wire : colour_wires(source)) wires.push_back(wire);
  return wires;
}

void add_palette(Module& core, const Source& source, const std::string& index,
                 std::vector<int> palette) {
  std::vector<std::string> parts;
  int bits = 0;
  for (const Port& wire : colour_wires(source)) {
    parts.insert(source.format == PixelFormat::hue ? parts.begin() : parts.end(), wire.name);
    bits += wire.bits;
  }
  const int index_bits = bits_for(std::ssize(palette) - 1);
  palette.resize(std::size_t{1} << index_bits);
  core.add("cb_rom",
           {{"ADDRESS_BITS", index_bits}, {"BITS", bits}, {"TABLE", packed(bits, palette)}},
           {{"address_i", index}, {"data_o", "{" + join(parts, ", ") + "}"}}, "palette");
}

Port audio_wire() { return {Direction::input, "audio", 16, "signed PCM, held at any sample rate"}; }
Port beep_wire() { return {Direction::input, "beep", 1, "one-bit sound; may change at any time"}; }

bool module_drives(const Source& source, const Port& wire) {
  const std::string port = users_port(wire);
  return source.module && source.module->ports.contains(port) &&
         std::none_of(source.pins.begin(), source.pins.end(),
                      [&](const UserPort& pin) { return pin.name == port; });
}

void connect_pixels(Module& core, const Design& design) {
  const Source& source = design.source;
  std::vector<Port> wires = pixel_interface(source);
  if (source.module) {
    for (const Port& wire : {audio_wire(), beep_wire()}) {
      if (!module_drives(source, wire)) continue;
      core.wire(wire.name, wire.bits);
      wires.push_back(wire);
    }
    add_user_module(core, *source.module, users_pins(design), wires);
    return;
  }
  if (!wires.empty()) expose_clock(core);
  for (const Port& wire : wires) (void)core.expose(wire);
}

void expose_clock(Module& core) {
  const auto is_clock = [&](const Port& port) {
    return port.name == core.clock() || port.name == core.clock() + "_o";
  };
  if (std::none_of(core.ports().begin(), core.ports().end(), is_clock))
    (void)core.expose({Direction::output, core.clock(), 1, "the clock of the ports below"});
}

}  // namespace colorburst
