`default_nettype none

// The delay-line colorizer for any clock: each tap is its delay taken as a phase offset.
// Phases are in 256ths of a cycle. Latency: 1 clock.
//
// The second chroma pin runs half a clock behind the first. The pins disagree, and so add
// nothing, on a clock that straddles an edge: that halves the error in the edge's position.
// Dither moves each edge by up to half a clock, for clocks so near a low multiple of the
// subcarrier that the error would not average out. It also adds a quarter of a cycle, so that it
// changes midway between edges and both pins see the same value.
module cb_colorizer #(
    parameter HALF_CLOCK = 17,  // phase gained in half a clock
    parameter DITHER_BITS = 0,  // the dither repeats every 2 ** DITHER_BITS cycles
    // A byte for each selector address from 6 down to 0; then the same for inverted PAL lines.
    parameter [111:0] OFFSETS = {2{8'd160, 8'd203, 8'd245, 8'd32, 8'd75, 8'd117, 8'd128}}
) (
    input  wire                   clk_i,
    input  wire [DITHER_BITS+7:0] phase_i,   // whole cycles above bit 7
    input  wire                   invert_i,
    input  wire [            2:0] select_i,  // 0 reference, 1 to 6 hues, 7 no chroma
    output wire [            1:0] chroma_o   // rests at 01, half-way between 00 and 11
);
  localparam [127:0] TABLE = {8'd0, OFFSETS[55:0], 8'd0, OFFSETS[111:56]};

  reg [DITHER_BITS+7:0] angle_q;
  reg rest_q;
  wire [7:0] angle;

  always @(posedge clk_i) begin
    angle_q <= phase_i + {{DITHER_BITS{1'b0}}, TABLE[{invert_i, select_i, 3'd0}+:8]};
    rest_q  <= select_i == 3'd7;
  end

  genvar n, b;
  generate
    if (DITHER_BITS == 0) begin : g_plain
      assign angle = angle_q;
    end else begin : g_dither
      localparam EDGES = 2 << DITHER_BITS;
      wire [  8*EDGES-1:0] steps;
      wire [DITHER_BITS:0] shuffled;
      // Gray code gives rising and falling edges the same mean, so the duty cycle stays a half.
      wire [DITHER_BITS:0] gray = angle_q[DITHER_BITS+7:7] ^ {1'b0, angle_q[DITHER_BITS+7:8]};
      for (n = 0; n < EDGES; n = n + 1) begin : g_steps
        localparam integer STEP = 64 + HALF_CLOCK * n / EDGES;
        assign steps[8*n+:8] = STEP[7:0];
      end
      for (b = 0; b <= DITHER_BITS; b = b + 1) begin : g_reverse
        assign shuffled[b] = gray[DITHER_BITS-b];
      end
      assign angle = angle_q[7:0] + steps[8*shuffled+:8];
    end
  endgenerate

  wire just_turned = angle[6:0] < HALF_CLOCK;

  assign chroma_o = rest_q ? 2'b01 : {angle[7] == just_turned, !angle[7]};
endmodule

`default_nettype wire
