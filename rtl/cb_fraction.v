`default_nettype none

// Raises carry_o on exactly NUMERATOR of every DENOMINATOR enabled clocks, evenly spread.
// The running error is kept less its limit, so its sign bit does the work of a comparator.
module cb_fraction #(
    parameter NUMERATOR = 31,  // 0 to DENOMINATOR
    parameter DENOMINATOR = 33
) (
    input  wire clk_i,
    input  wire rst_i,
    input  wire enable_i,
    output wire carry_o
);
  localparam SHORTFALL = DENOMINATOR - NUMERATOR;
  localparam BITS = $clog2(NUMERATOR > SHORTFALL ? NUMERATOR : SHORTFALL) + 1;
  localparam integer UP = NUMERATOR;
  localparam integer DOWN = -SHORTFALL;

  reg [BITS-1:0] error_q;

  assign carry_o = NUMERATOR != 0 && !error_q[BITS-1];

  always @(posedge clk_i) begin
    if (rst_i) error_q <= DOWN[BITS-1:0];
    else if (enable_i) error_q <= error_q + (carry_o ? DOWN[BITS-1:0] : UP[BITS-1:0]);
  end
endmodule

`default_nettype wire
