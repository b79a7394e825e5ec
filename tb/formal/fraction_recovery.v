`default_nettype none

// Watches a cb_fraction's error, which belongs from NUMERATOR - DENOMINATOR to NUMERATOR - 1. From
// anywhere else each enabled clock brings it a whole step nearer, so it is back within LIMIT of them.
module fraction_recovery #(
    parameter BITS = 6,
    parameter integer NUMERATOR = 31,
    parameter integer DENOMINATOR = 33,
    parameter integer LIMIT = 1
) (
    input  wire                   clk_i,
    input  wire                   enable_i,
    input  wire signed [BITS-1:0] error_i,
    output wire                   holds_o,   // from the second clock
    output wire                   returns_o
);
  localparam integer SHORTFALL = DENOMINATOR - NUMERATOR;
  localparam integer STEP = NUMERATOR < SHORTFALL ? NUMERATOR : SHORTFALL;

  wire [BITS:0] distance = error_i >= NUMERATOR ? error_i - NUMERATOR + 1 :
                           error_i < -SHORTFALL ? -SHORTFALL - error_i : 0;
  reg [BITS:0] distance_q;
  reg enable_q;

  always @(posedge clk_i) {distance_q, enable_q} <= {distance, enable_i};

  wire nearer = distance == 0 || distance + (enable_q ? STEP : 0) <= distance_q;

  // With nothing to add there is never a carry, whatever the error.
  assign holds_o = NUMERATOR == 0 || nearer && 2 ** (BITS - 1) / STEP < LIMIT;
  assign returns_o = NUMERATOR == 0 || distance == 0 && distance_q != 0;
endmodule

`default_nettype wire
