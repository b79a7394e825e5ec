`default_nettype none

// Answers a coordinate from the file that +stimulus= names: rows of 1024 words. No latency.
module bench_picture #(
    parameter BITS = 24
) (
    input  wire [     9:0] x_i,
    input  wire [     9:0] y_i,
    output wire [BITS-1:0] colour_o
);
  reg [BITS-1:0] pixels[0:1024*1024-1];
  reg [8*1024-1:0] path;

  initial if ($value$plusargs("stimulus=%s", path)) $readmemh(path, pixels);

  assign colour_o = pixels[{y_i, x_i}];
endmodule

`default_nettype wire
