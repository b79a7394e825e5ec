#include "gen/emit/wiring/input_schematic.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gen/emit/wiring/page.hpp"

namespace colorburst {
namespace {

constexpr int chip_right = page_margin + 130;
constexpr int device_left = chip_right + 220;
constexpr int device_width = 110;
constexpr int board_left = device_left + device_width + 90;

std::string bus_span(const AdcChannel& channel) {
  return channel.bits.front().position + " to " + channel.bits.back().position;
}

void draw_fpga(Drawing& drawing, const AdcInput& input, int top, int height) {
  int widest = input.chip ? Drawing::width_of(input.chip->clock.position) : 0;
  for (const AdcChannel& channel : input.channels)
    widest = std::max(widest, Drawing::width_of(bus_span(channel)));
  drawing.frame(board_left, top, widest + 30, height);
  drawing.text(board_left + 10, top + 18, "FPGA", "bold");
  drawing.text(device_left, top + 18, "wiring.md places each bit.", "note");
}

// A part in front of the FPGA, and the wire from it to a port.
void draw_device(Drawing& drawing, int y, const std::string& name, const std::string& port,
                 const std::string& position) {
  drawing.frame(device_left, y - 18, device_width, 36);
  drawing.text(device_left + device_width / 2, y + 4, name, "middle");
  drawing.line(device_left + device_width, y, board_left, y);
  drawing.text(board_left + 10, y + 4, position, "bold");
  if (!position.starts_with(port)) drawing.text(board_left + 10, y + 19, port, "note");
}

// From the channel's lower resistor on.
void draw_adc(Drawing& drawing, Pen& pen, const AdcInput& input, const AdcChannel& channel, int y) {
  pen.to_ground({channel.lower}, 0);
  pen.line_to(device_left);
  draw_device(drawing, y, "ADC " + input.adc, channel.port, bus_span(channel));
  drawing.text(board_left - 45, y - 8, fmt::format("{} bits", channel.bits.size()), "middle");
  drawing.text(device_left + device_width / 2, y + 33, "clock: " + input.adc_clock.position,
               "middle note");
}

int draw_chip_input(Drawing& drawing, const AdcInput& input, const VideoChip& chip, int top) {
  constexpr int pitch = 100;
  const int height = 82 + pitch * static_cast<int>(input.channels.size());
  drawing.frame(page_margin, top, chip_right - page_margin, height);
  drawing.text(page_margin + 10, top + 18, chip.name, "bold");
  draw_fpga(drawing, input, top, height);

  int y = top + 50;
  const auto from_pin = [&](const std::string& name, int pin) {
    drawing.text(chip_right - 10, y + 4, fmt::format("{}, pin {}", name, pin), "end");
    return Pen(drawing, chip_right, y);
  };
  for (const AdcChannel& channel : input.channels) {
    Pen pen = from_pin(channel.name, channel.chip_pin);
    pen.in_series(channel.upper);
    draw_adc(drawing, pen, input, channel, y);
    y += pitch;
  }
  from_pin(chip.clock_name, VideoChip::clock_pin).line_to(device_left);
  drawing.text(chip_right + 40, y - 8, "5 V logic", "note");
  drawing.text(board_left - 45, y - 8, "3.3 V", "middle");
  draw_device(drawing, y, VideoChip::clock_buffer, "gromclk_i", chip.clock.position);
  return top + height;
}

int draw_socket_input(Drawing& drawing, const AdcInput& input, int top) {
  const AdcChannel& video = input.channels.front();
  const int y = top + Pen::drop + 30;
  const int bottom = y + Pen::drop + 20;
  draw_fpga(drawing, input, top, bottom - top);
  drawing.text(page_margin, y - 22, "video in", "bold");
  Pen pen(drawing, page_margin + 24, y);
  drawing.socket(pen.x(), y, true);
  pen.line_to(pen.x() + 56);
  pen.to_ground({input.termination}, 50);
  pen.in_series(input.coupling);
  pen.line_to(pen.x() + 20);
  pen.to_supply(video.upper, fmt::format("{} V", supply_volts));
  draw_adc(drawing, pen, input, video, y);
  return bottom;
}

}  // namespace

int draw_adc_input(Drawing& drawing, const AdcInput& input, int top) {
  return input.chip ? draw_chip_input(drawing, input, *input.chip, top)
                    : draw_socket_input(drawing, input, top);
}

}  // namespace colorburst
