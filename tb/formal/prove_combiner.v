`default_nettype none

// For any inputs, only sync_i can lower the sync pin, and reset holds blanking. Each luma pin shows
// its own level at its own time, and none is lit during blanking.
//
// Needs: cb_combiner_dac
// Depth: 10
// Fault: s/rst_i || !sync_i;/rst_i || !sync_i \&\& level_i != 2'd3;/
module prove_combiner (
    input  wire        clk_i,
    input  wire [63:0] free_i,
    output wire        holds_o,
    output wire [ 7:0] covers_o
);
  localparam SMEAR = `SMEAR;
  localparam [1:0] BLANKING = 0, DIM = 2, WHITE = 3;

  wire rst, armed;
  any_reset #(2 * SMEAR + 1) reset (clk_i, free_i, rst, armed);

  wire sync = free_i[0];
  wire [1:0] level = free_i[2:1], chroma = free_i[4:3];
  wire sync_n, setup;
  wire [2:0] luma;
  wire [1:0] chroma_pins;
  cb_combiner_dac dut (clk_i, rst, sync, level, chroma, sync_n, setup, luma, chroma_pins);

  reg [4*SMEAR+1:0] levels_q;
  reg [1:0] chroma_q;
  reg rst_q, sync_q;

  always @(posedge clk_i) begin
    {rst_q, sync_q, chroma_q} <= {rst, sync, chroma};
    levels_q <= {levels_q, level};
  end

  wire [1:0] early = levels_q[1:0], middle = levels_q[2*SMEAR+:2], late = levels_q[4*SMEAR+:2];

  // A white pin leads or lags, except across a blanking edge.
  function white(input [1:0] own, input [1:0] centre);
    white = centre != BLANKING && (own == WHITE || own == BLANKING && centre == WHITE);
  endfunction

  wire [6:0] pins = {sync_n, setup, luma, chroma_pins};
  wire [6:0] due = {
    !sync_q, middle != BLANKING, white(late, middle), white(early, middle), middle >= DIM, chroma_q
  };

  assign holds_o  = !armed || pins == (rst_q ? 7'b1_0_000_01 : due);
  assign covers_o = {!sync_n, !setup, luma == 0, luma == 1, luma == 7, chroma_pins == 0, 2'b11};
endmodule

`default_nettype wire
