#include "sim/run/chip_claims.hpp"

namespace colorburst {

instrument::OwnClocks chip_claims(const Design& design, const ChipConditions& chip, double time) {
  instrument::OwnClocks clocks =
      instrument::tms_clocks(instrument::standard_named(design.standard.name), chip.ppm);
  if (chip.fault == ChipFault::none || time < chip.fault_from || time >= chip.fault_until)
    return clocks;
  clocks.line_rate.reset();
  // The PLL holds the last frequency that it saw, if it saw any.
  const bool clockless = chip.fault == ChipFault::no_clock || chip.fault == ChipFault::unplugged;
  if (clockless && chip.fault_from <= 0) clocks.subcarrier.reset();
  return clocks;
}

}  // namespace colorburst
