`default_nettype none

// With no reset and from any state, the counters are in range within a frame, and stay there.
// The rank is the half-lines and then the clocks left in the field. It falls on every clock until
// the field turns, and that leaves the counters in range.
//
// Needs: cb_sync_generator
// Fault: s/count_o + 1'b1;/count_o + !(\&count_o);/
module prove_recovery (
    input  wire        clk_i,
    input  wire [63:0] free_i,
    output wire        holds_o,
    output wire [ 7:0] covers_o
);
  `include "standard.vh"

  wire rst = 1'b0;
  `include "free_raster.vh"

  wire ending = \dut.ending_q ;
  wire [COUNT_BITS-1:0] last_count = HALF_LINE - 1 + \dut.stretch ;
  wire [COUNT_BITS-1:0] before_ending = last_count - 1'b1 - count;
  wire [COUNT_BITS:0] clocks_left = ending ? 0 : before_ending + 1;
  wire [9:0] halves_left = FIELD - 1 - half_line;
  wire [COUNT_BITS+10:0] rank = {halves_left, clocks_left};
  wire in_range = half_line < FIELD && (count < last_count || count == last_count && ending);

  reg armed_q = 1'b0;
  reg [COUNT_BITS+10:0] rank_q;
  reg in_range_q, ended_q;

  always @(posedge clk_i) {armed_q, rank_q, in_range_q, ended_q} <= {1'b1, rank, in_range, ending};

  wire falls = rank_q == 0 ? in_range && vertical && half_line == 0 : rank < rank_q;
  // Only the first half-line can be too long, so the rank's width bounds the time.
  wire no_longer = !ended_q || clocks_left <= HALF_LINE;
  localparam IN_A_FRAME = 2 ** COUNT_BITS + 1 + 1023 * (HALF_LINE + 1) <= 2 * FIELD * HALF_LINE;

  assign holds_o = !armed_q || falls && no_longer && IN_A_FRAME && (in_range || !in_range_q);

  // The cover starts past the end of the field.
  // Start: count_o=1020 half_line_o=1022
  assign covers_o = {half_line >= FIELD, ended_q, in_range && !in_range_q, 5'h1f};
endmodule

`default_nettype wire
