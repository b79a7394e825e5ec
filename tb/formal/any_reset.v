`default_nettype none

// Resets for the first CLOCKS clocks, and afterwards at any time. It takes 20 free bits to ask for
// one, so that a solver can and a random simulation hardly does.
module any_reset #(
    parameter CLOCKS = 1
) (
    input  wire        clk_i,
    input  wire [63:0] free_i,
    output wire        rst_o,
    output wire        armed_o  // the first reset is over
);
  reg [CLOCKS-1:0] done_q = 0;

  always @(posedge clk_i) done_q <= {done_q, 1'b1};

  assign armed_o = &done_q;
  assign rst_o   = !armed_o || &free_i[63:44];
endmodule

`default_nettype wire
