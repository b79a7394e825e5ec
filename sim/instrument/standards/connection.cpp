#include "sim/instrument/standards/connection.hpp"

#include "sim/instrument/standards/names.hpp"

namespace colorburst::instrument {
namespace {

// RF is composite once it has been demodulated.
const std::vector<std::string> signal_names{"composite", "s-video", "rgb", "ypbpr", "rf"};

// BT.601 scales B − Y and R − Y so that each spans as much as luma does.
constexpr double u_per_pb = u_weight * 2 * (1 - luma_weights.blue);
constexpr double v_per_pr = v_weight * 2 * (1 - luma_weights.red);

constexpr std::array<WireOrder, 6> orders{
    {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}}};

}  // namespace

std::string_view name_of(Connection connection) {
  return signal_names.at(static_cast<std::size_t>(connection));
}

Connection connection_named(std::string_view name) {
  const std::size_t place = place_among(name, signal_names, "a signal");
  return signal_names[place] == "rf" ? Connection::composite : static_cast<Connection>(place);
}

std::vector<std::string_view> wire_names(Connection connection) {
  if (connection == Connection::s_video) return {"Y", "C"};
  if (connection == Connection::rgb) return {"R", "G", "B", "sync"};
  if (connection == Connection::ypbpr) return {"Y", "Pb", "Pr"};
  return {"video"};
}

std::size_t sync_wire(Connection connection) { return connection == Connection::rgb ? 3 : 0; }

Yuv from_wires(Connection connection, WireLevels levels) {
  if (connection == Connection::rgb) return to_yuv({levels[0], levels[1], levels[2]});
  return {levels[0], {u_per_pb * levels[1], v_per_pr * levels[2]}};
}

WireLevels to_wires(Connection connection, Yuv colour) {
  if (connection == Connection::rgb) {
    const Rgb rgb = to_rgb(colour);
    return {rgb.red, rgb.green, rgb.blue};
  }
  return {colour.luma, colour.chroma.real() / u_per_pb, colour.chroma.imag() / v_per_pr};
}

std::span<const WireOrder> wire_orders(Connection connection) {
  return std::span(orders).first(connection == Connection::rgb     ? 6
                                 : connection == Connection::ypbpr ? 2
                                                                   : 1);
}

Yuv rewired(Connection connection, Yuv colour, WireOrder order) {
  const WireLevels levels = to_wires(connection, colour);
  return from_wires(connection, {levels[order[0]], levels[order[1]], levels[order[2]]});
}

}  // namespace colorburst::instrument
