// A picture from the user's own Verilog.
#pragma once

#include "gen/design/design.hpp"
#include "gen/emit/module.hpp"

namespace colorburst {

// Joins the pixel interface to the user's module, or else to ports of the core.
void add_users_picture(Module& core, const Design& design);

// Refuses a port in [source.pins] whose name the finished core also has for something else.
void check_users_ports(const Module& core, const Design& design);

}  // namespace colorburst
