// What the proofs expect, from SMPTE 170M, ITU-R BT.470 and the clock. The macros repeat the
// design file; no number here comes from the generator.
localparam [63:0] HERTZ = $rtoi(`MEGAHERTZ * 1e6 + 0.5);

function integer clocks(input integer nanoseconds);
  clocks = (nanoseconds * HERTZ + 500_000_000) / 1_000_000_000;
endfunction

function [63:0] gcd(input [63:0] a, input [63:0] b);
  reg [63:0] divisor, rest;
  begin
    gcd = a;
    for (divisor = b; divisor != 0; divisor = rest) begin
      rest = gcd % divisor;
      gcd  = divisor;
    end
  end
endfunction

// A half-line is HALF_TOP / HALF_BOTTOM clocks.
localparam [63:0] HALF_TOP = `PAL ? HERTZ : 143 * HERTZ;
localparam [63:0] HALF_BOTTOM = `PAL ? 31_250 : 4_500_000;
localparam integer HALF_LINE = HALF_TOP / HALF_BOTTOM;
localparam integer HALF_PARTS = HALF_BOTTOM / gcd(HALF_TOP, HALF_BOTTOM);
localparam integer HALF_EXTRA = HALF_TOP % HALF_BOTTOM / gcd(HALF_TOP, HALF_BOTTOM);
localparam COUNT_BITS = $clog2(HALF_LINE + 1);

localparam FIELD = (`PAL ? 624 : 524) + `INTERLACED;  // half-lines

// The subcarrier makes CYCLE_TOP / CYCLE_BOTTOM cycles in a clock.
localparam [63:0] CYCLE_TOP = `PAL ? 17_734_475 : 39_375_000;
localparam [63:0] CYCLE_BOTTOM = (`PAL ? 4 : 11) * HERTZ;

// On each clock its phase gains PHASE_STEP, and PHASE_EXTRA parts in PHASE_PARTS.
localparam PHASE_BITS = `QUADRATURE ? 11 : 8;
localparam [63:0] PHASE_GAIN = CYCLE_TOP << PHASE_BITS;
localparam [PHASE_BITS-1:0] PHASE_STEP = PHASE_GAIN / CYCLE_BOTTOM;
localparam integer PHASE_PARTS = CYCLE_BOTTOM / gcd(PHASE_GAIN, CYCLE_BOTTOM);
localparam integer PHASE_EXTRA = PHASE_GAIN % CYCLE_BOTTOM / gcd(PHASE_GAIN, CYCLE_BOTTOM);

// The width of the signed error with which a cb_fraction counts such parts.
function integer error_bits(input integer extra, input integer parts);
  error_bits = $clog2(extra > parts - extra ? extra : parts - extra) + 1;
endfunction
