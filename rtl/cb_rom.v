`default_nettype none

// A table with a registered output. Synthesis makes it logic or block RAM, as its size suits.
// Latency: 1 clock.
module cb_rom #(
    parameter ADDRESS_BITS = 2,
    parameter BITS = 4,
    parameter [(BITS<<ADDRESS_BITS)-1:0] TABLE = {4'd9, 4'd4, 4'd1, 4'd0}  // last entry first
) (
    input  wire                    clk_i,
    input  wire [ADDRESS_BITS-1:0] address_i,
    output reg  [        BITS-1:0] data_o
);
  reg [BITS-1:0] entries[0:(1<<ADDRESS_BITS)-1];

  integer n;
  initial for (n = 0; n < 1 << ADDRESS_BITS; n = n + 1) entries[n] = TABLE[BITS*n+:BITS];

  always @(posedge clk_i) data_o <= entries[address_i];
endmodule

`default_nettype wire
