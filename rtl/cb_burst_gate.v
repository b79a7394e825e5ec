`default_nettype none

// Blanks a colour difference and puts the burst in as a flat pulse. The filter that follows gives
// both their edges. Latency: 1 clock.
module cb_burst_gate #(
    parameter BITS = 9,
    parameter integer BURST = -134
) (
    input  wire            clk_i,
    input  wire            burst_i,
    input  wire            active_i,
    input  wire [BITS-1:0] value_i,
    output reg  [BITS-1:0] value_o
);
  always @(posedge clk_i) value_o <= burst_i ? BURST[BITS-1:0] : value_i & {BITS{active_i}};
endmodule

`default_nettype wire
