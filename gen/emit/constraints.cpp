#include "gen/emit/constraints.hpp"

#include <fmt/core.h>

#include "common/text.hpp"

namespace colorburst {
namespace {

std::string io_type(const BoardPin& pin) {
  for (const std::string& option : split(pin.options, ' ')) {
    if (lower(option).starts_with("io_type=")) return option;
  }
  return "IO_TYPE=LVCMOS33";
}

}  // namespace

std::string pin_constraint(const Board& board, const std::string& port, const std::string& signal,
                           Pad pad) {
  const BoardPin& pin = board.pins.at(signal);
  if (board.device.family == Family::ice40) {
    const std::string flags = pad == Pad::pulled_up ? "-pullup yes" : pin.options;
    return fmt::format("set_io {}{} {}  # {}\n", flags.empty() ? "" : flags + " ", port, pin.site,
                       signal);
  }
  std::string options = pin.options.empty() ? io_type(pin) : pin.options;
  if (pad == Pad::video) options = "IO_TYPE=LVCMOS33 DRIVE=16 SLEWRATE=FAST";
  if (pad == Pad::pulled_up) options = io_type(pin) + " PULLMODE=UP";
  return fmt::format("LOCATE COMP \"{0}\" SITE \"{1}\";  # {2}\nIOBUF PORT \"{0}\" {3};\n", port,
                     pin.site, signal, options);
}

std::string clock_constraint(const Plan& plan, const Board& board) {
  const bool divided = plan.clock.oversampling > 1;
  const double core = plan.clock.core().value() / 1e6;
  if (board.device.family == Family::ice40) {
    return fmt::format("set_frequency clk {:.6f}\n", plan.clock.frequency.value() / 1e6) +
           (divided ? fmt::format("set_frequency core.pixel_clk {:.6f}\n", core) : "");
  }
  return fmt::format("FREQUENCY PORT \"clk_i\" {:.6f} MHZ;\n", board.oscillator.value() / 1e6) +
         (divided ? fmt::format("FREQUENCY NET \"core.pixel_clk\" {:.6f} MHZ;\n", core) : "");
}

std::string constraints_name(const Plan& plan, const Board& board) {
  return plan.top_name() + (board.device.family == Family::ice40 ? ".pcf" : ".lpf");
}

}  // namespace colorburst
