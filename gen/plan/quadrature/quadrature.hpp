// The quadrature encoder, and its simpler relatives for RGB and YPbPr.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "gen/plan/datapath.hpp"
#include "gen/plan/output/dac.hpp"
#include "gen/plan/quadrature/edges.hpp"
#include "gen/plan/raster.hpp"
#include "gen/plan/subcarrier.hpp"

namespace colorburst {

// One colour difference: its burst, and its modulator.
struct Axis {
  int burst;
  int phase;
  int inverted_phase;
  int drop;
  std::vector<int> sine;  // a quarter cycle, in the multiplier's digits
};

struct Chroma {
  Datapath filter;  // x to y
  std::vector<int> taps;
  Subcarrier subcarrier;
  int digits;
  std::array<Axis, 2> axes;
  int bits;          // of modulated chroma
  double hue_error;  // degrees, predicted for the worst 75 % bar
};

// One analogue wire. Levels are sample counts; floor and ceiling are from blanking.
struct Mix {
  std::string wire;
  std::string picture;  // the matrix's output that it carries, if any
  bool chroma;
  bool sync;
  int blanking;
  int floor;
  int ceiling;
};

struct Quadrature {
  Datapath matrix;  // pixels to a picture for each wire, and to the colour differences a and b
  std::optional<Chroma> chroma;
  std::vector<Mix> mixes;
  int coarse = 0;  // the mixer's COARSE

  Edge sync;      // the pedestal of the wire that has sync
  Edge envelope;  // of blanking, in the multiplier's digits
  int envelope_digits = 0;
  int envelope_drop = 0;

  // Clocks by which each of these must come before the sync generator's own time.
  int pixel_lead = 0;
  int gate_lead = 0;     // of burst and blanking, at the colour differences
  int burst_spread = 0;  // the burst's two gates come this long before and after its time
  int envelope_lead = 0;
  // Clocks from the sync generator's sync_o to the half height of sync at the mixer's output.
  double sync_latency = 0;
};

// `smear` is the taps that luma goes through, if any.
[[nodiscard]] Quadrature plan_quadrature(const Design& design, const ClockPlan& clock,
                                         const Raster& raster, const Dac& dac,
                                         const std::vector<int>& smear);

}  // namespace colorburst
