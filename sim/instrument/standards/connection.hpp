// The ways that video travels on one wire or several, and what the wires mean.
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "sim/instrument/standards/matrix.hpp"

namespace colorburst::instrument {

enum class Connection { composite, s_video, rgb, ypbpr };

[[nodiscard]] std::string_view name_of(Connection connection);
[[nodiscard]] Connection connection_named(std::string_view name);  // Throws BadInput.

// In the order that a capture holds them.
[[nodiscard]] std::vector<std::string_view> wire_names(Connection connection);
[[nodiscard]] std::size_t sync_wire(Connection connection);

// Whether colour travels without a subcarrier.
constexpr bool is_component(Connection connection) {
  return connection == Connection::rgb || connection == Connection::ypbpr;
}

// The levels of a component signal's three picture wires, from blanking.
using WireLevels = std::array<double, 3>;

[[nodiscard]] Yuv from_wires(Connection connection, WireLevels levels);
[[nodiscard]] WireLevels to_wires(Connection connection, Yuv colour);

// For each picture wire, the one that its signal is really on.
using WireOrder = std::array<std::size_t, 3>;

// The orders that leave sync where it was, the right one first.
[[nodiscard]] std::span<const WireOrder> wire_orders(Connection connection);
[[nodiscard]] Yuv rewired(Connection connection, Yuv colour, WireOrder order);

}  // namespace colorburst::instrument
