// What the core and a user's picture say to each other.
#pragma once

#include <vector>

#include "gen/design/design.hpp"
#include "gen/emit/module.hpp"

namespace colorburst {

// Wires of the core: outputs are what it tells the picture, inputs what it is told. None for a
// built-in source.
[[nodiscard]] std::vector<Port> pixel_interface(const Source& source);

// The coordinates and strobes of the pixel grid, and the wires that carry a colour.
[[nodiscard]] const std::vector<Port>& grid_wires();
[[nodiscard]] std::vector<Port> colour_wires(const Source& source);

// The RF modulator's sound, which the user's module may drive.
[[nodiscard]] Port audio_wire();
[[nodiscard]] Port beep_wire();
[[nodiscard]] bool module_drives(const Source& source, const Port& wire);

// What a wire's port is called in the user's module, which faces the other way from the core.
[[nodiscard]] std::string users_port(const Port& wire);

// Gives the clock that the core is on a port, unless it has one.
void expose_clock(Module& core);

// Drives the colour wires of a built-in source from `index`, one clock later. Entries are
// 0xRRGGBB, or luma << 3 | hue for the delay line.
void add_palette(Module& core, const Source& source, const std::string& index,
                 const std::vector<int>& palette);

}  // namespace colorburst
