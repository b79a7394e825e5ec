`default_nettype none

// Against a clock that tells the standard's time: the counters stay in range, each half-line has
// its own pulse at its own width, line_o comes once a line, the gates keep their tolerances, and
// burst overlaps neither sync nor picture.
//
// Needs: cb_sync_generator
// Depth: 15
// Fault: s/count_o == BURST_START) burst_o <= .*/count_o == 2) burst_o <= 1'b1;/
module prove_raster (
    input  wire        clk_i,
    input  wire [63:0] free_i,
    output wire        holds_o,
    output wire [ 7:0] covers_o
);
  `include "standard.vh"

  localparam GROUP = `PAL ? 5 : 6;
  localparam TOP = `PAL ? 50 : 40;  // the middle of line 23, or line 21
  localparam SYNC = clocks(`TVT ? 5100 : 4700);
  localparam EQUALISING = clocks(`PAL ? 2350 : 2300);
  localparam BROAD = clocks((`PAL ? 32_000 : 31_778) - 4700);
  localparam LEAD = `QUADRATURE ? 200 : 0;  // ns that a gate may open early, for its filter

  wire rst, armed;
  any_reset reset (clk_i, free_i, rst, armed);
  `include "free_raster.vh"

  reg [COUNT_BITS-1:0] now_q;
  reg [9:0] half_q;
  reg [5:0] parts_q;  // of a clock, by which this half-line started early
  reg second_q;
  wire stretched = parts_q + HALF_EXTRA >= HALF_PARTS;
  wire last = now_q == (stretched ? HALF_LINE : HALF_LINE - 1);

  always @(posedge clk_i) begin
    now_q <= rst || last ? 0 : now_q + 1'b1;
    if (rst) begin
      {half_q, parts_q} <= 0;
      second_q <= `PAL;
    end else if (last) begin
      half_q   <= half_q == FIELD - 1 ? 0 : half_q + 1'b1;
      parts_q  <= parts_q + HALF_EXTRA - (stretched ? HALF_PARTS : 0);
      second_q <= !second_q;
    end
  end

  wire in_vertical = half_q < 3 * GROUP;
  wire in_broad = half_q >= GROUP && half_q < 2 * GROUP;
  wire in_picture = half_q >= TOP;
  wire has_sync = !in_vertical && !second_q;
  wire [COUNT_BITS-1:0] width = in_broad ? BROAD : in_vertical ? EQUALISING : has_sync ? SYNC : 0;

  // Bit 1: an edge with these limits may have come. Bit 0: it must have.
  `define EDGE(earliest, latest) {now_q > clocks((earliest) - LEAD), now_q > clocks(latest)}
  wire [1:0] burst_start = `TVT ? `EDGE(5480, 5600) : `EDGE(5500, 5700);
  wire [1:0] burst_end = `TVT ? `EDGE(7720, 7940) : `EDGE(7750, 7950);
  wire [1:0] picture_start = `PAL ? `EDGE(10_200, 10_500) : `EDGE(9100, 9400);
  wire [1:0] porch = `PAL ? `EDGE(32_000 - 1800, 32_000 - 1500) :
                            `EDGE(31_778 - 1600, 31_778 - 1400);
  `undef EDGE

  wire [1:0] opened = second_q && half_q > TOP ? 2'b11 : picture_start;
  wire [1:0] closed = second_q || half_q == FIELD - 1 ? porch : 2'b00;

  function gate_ok(input gate, input wanted, input [1:0] from, input [1:0] to);
    gate_ok = gate ? wanted && from[1] && !to[0] : !(wanted && from[0] && !to[1]);
  endfunction

  localparam SHORTFALL = HALF_PARTS - HALF_EXTRA;
  localparam ERROR_BITS = error_bits(HALF_EXTRA, HALF_PARTS);
  wire [5:0] error = parts_q - SHORTFALL << 6 - ERROR_BITS;

  wire in_range = (now_q < HALF_LINE || last) && half_q < FIELD && parts_q < HALF_PARTS;
  wire counts = {count, half_line, second_half, position} == {now_q, half_q, second_q, error};
  wire pulses = sync == (now_q != 0 && now_q <= width) && vertical == in_vertical &&
                line == (now_q == 0 && !second_q);
  wire gates = gate_ok(burst, has_sync, burst_start, burst_end) &&
               gate_ok(active, in_picture, opened, closed) && !(burst && (sync || active));
  wire inside_agrees = {\dut.ending_q , \dut.starting_q , \dut.broad_q , \dut.picture_q } ==
                       {last, now_q == 0, in_broad, in_picture};

  assign holds_o = !armed || in_range && in_step && counts && pulses && gates && inside_agrees;
  assign covers_o = {
    sync && now_q == EQUALISING, sync && now_q == BROAD, sync && has_sync && now_q == SYNC,
    burst, active, line, last && stretched == (HALF_EXTRA != 0), !vertical
  };
endmodule

`default_nettype wire
