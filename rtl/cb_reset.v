`default_nettype none

// Holds reset from power-up until the clock has been good for three clocks, and again whenever
// the PLL loses lock.
module cb_reset (
    input  wire clk_i,
    input  wire locked_i,
    output wire rst_o
);
  reg [2:0] locked_q = 3'b000;

  assign rst_o = !locked_q[2];

  always @(posedge clk_i) locked_q <= {locked_q[1:0], locked_i};
endmodule

`default_nettype wire
