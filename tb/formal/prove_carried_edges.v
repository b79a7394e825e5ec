`default_nettype none

// On a slow clock the pins place each edge of a burst to half a clock and owe the rest to the next
// edge. However long the burst, the debt stays under half a clock, and between edges both pins are
// the sign of the subcarrier.
//
// Needs: cb_colorizer
// Where: CARRY_ERROR = 1
// Depth: 6
// Fault: s/due = past_edge + carry_q/due = past_edge/
module prove_carried_edges (
    input  wire        clk_i,
    input  wire [63:0] free_i,
    output wire        holds_o,
    output wire [ 7:0] covers_o
);
  `include "standard.vh"

  localparam [7:0] STEP = 256 * CYCLE_TOP / CYCLE_BOTTOM;
  localparam [7:0] HALF_CLOCK = (STEP + 1) / 2;

  wire rst, armed;
  any_reset #(2) reset (clk_i, free_i, rst, armed);

  reg [7:0] phase_q, phase_q2, debt_q;
  reg sign_q, rests_q;
  wire rests = &free_i[4:1];
  wire [1:0] chroma;

  cb_colorizer dut (clk_i, rst, phase_q, 1'b0, rests ? 3'd7 : 3'd0, chroma);
  (* hierconn *) wire [7:0] \dut.g_carry.carry_q ;

  wire sign = phase_q2[7];  // NTSC's burst is at 180 degrees
  wire on_edge = sign != sign_q;
  wire [1:0] followed = (chroma[0] == sign) + (chroma[1] == sign);

  always @(posedge clk_i) begin
    phase_q <= phase_q + STEP + free_i[0];
    {phase_q2, sign_q, rests_q} <= {phase_q, sign, rests};
    if (rst || rests_q) debt_q <= HALF_CLOCK / 2;
    else if (on_edge) debt_q <= debt_q + phase_q2[6:0] - followed * HALF_CLOCK;
  end

  assign holds_o = !armed || debt_q < HALF_CLOCK && \dut.g_carry.carry_q == debt_q &&
                   (rests_q ? chroma == 2'b01 : on_edge || followed == 2);
  assign covers_o = {on_edge && !rests_q ? 3'd1 << followed : 3'd0, rests_q, 4'hf};
endmodule

`default_nettype wire
