#include "gen/emit/source/users_picture.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/error.hpp"
#include "common/text.hpp"
#include "gen/emit/pixel_interface.hpp"

namespace colorburst {
namespace {

std::string port_advice(const std::string& port, const std::vector<std::string>& offered) {
  const bool delay_line = std::ranges::count(offered, "hue_o") > 0;
  if (port == "hue_o") return R"(It is the delay line's: set kind = "delay-line" under [encoder].)";
  if (delay_line && (port == "red_o" || port == "green_o" || port == "blue_o"))
    return R"(The delay line takes hue_o and luma_o. For RGB, set kind = "quadrature" under [encoder].)";
  return suggest(port, offered) + " Other ports go in [source.pins].";
}

void add_user_module(Module& core, const UserModule& module, const std::vector<UserPort>& pins,
                     const std::vector<Port>& wires) {
  Bindings offered{{"clk_i", core.clock()}, {"rst_i", core.reset()}};
  for (const Port& wire : wires) offered.emplace_back(users_port(wire), wire.name);
  std::vector<std::string> names;
  for (const Binding& binding : offered) names.push_back(binding.name);

  for (const UserPort& pin : pins) {
    if (pin.is_modulators()) continue;
    if (std::ranges::count(names, pin.name) > 0) {
      throw BadInput(fmt::format("{}: {} is connected by colorburst. Take it out of [source.pins].",
                                 module.origin, pin.name));
    }
    core.port({pin.output ? Direction::output : Direction::input, pin.name,
               static_cast<int>(pin.signals.size())});
    offered.emplace_back(pin.name, pin.name);
  }
  for (const std::string& port : module.ports) {
    if (std::ranges::count(offered, port, &Binding::name) > 0) continue;
    throw BadInput(fmt::format("{}: nothing connects to port {} of {}. {}", module.origin, port,
                               module.name, port_advice(port, names)));
  }
  for (const Port& wire : wires) {
    if (wire.direction == Direction::output || module.ports.contains(users_port(wire))) continue;
    throw BadInput(fmt::format("{}: {} lacks a port. Add: output wire [{}:0] {}", module.origin,
                               module.name, wire.bits - 1, users_port(wire)));
  }
  std::erase_if(offered, [&](const Binding& b) { return !module.ports.contains(b.name); });
  core.instance(module.name, "source", {}, offered);
}

}  // namespace

void add_users_picture(Module& core, const Design& design) {
  const Source& source = design.source;
  std::vector<Port> wires = pixel_interface(source);
  if (source.module) {
    for (const Port& wire : {audio_wire(), beep_wire()}) {
      if (!module_drives(source, wire)) continue;
      core.wire(wire.name, wire.bits);
      wires.push_back(wire);
    }
    add_user_module(core, *source.module, source.pins, wires);
    return;
  }
  if (!wires.empty()) expose_clock(core);
  for (const Port& wire : wires) (void)core.expose(wire);
}

void check_users_ports(const Module& core, const Design& design) {
  for (const UserPort& pin : design.source.pins) {
    const auto uses = std::ranges::count(core.ports(), pin.name, &Port::name) +
                      std::ranges::count(core.wires(), pin.name, &Port::name);
    if (uses < 2 || pin.is_modulators()) continue;
    design.settings.refuse(
        pin.key,
        fmt::format("the core has a {0} of its own. Rename your port, such as my_{0}.", pin.name));
  }
}

}  // namespace colorburst
