`default_nettype none

// The phase gains exactly the standard's frequency over the clock: a whole step on each clock, and
// one more whenever the remainders fill the modulus. So it never drifts.
//
// Needs: cb_subcarrier
// Fault: s/DOWN = -SHORTFALL/DOWN = 1 - SHORTFALL/
module prove_subcarrier (
    input  wire        clk_i,
    input  wire [63:0] free_i,
    output wire        holds_o,
    output wire [ 7:0] covers_o
);
  `include "standard.vh"

  localparam SHORTFALL = PHASE_PARTS - PHASE_EXTRA;
  localparam ERROR_BITS = error_bits(PHASE_EXTRA, PHASE_PARTS);

  wire rst, armed;
  any_reset reset (clk_i, free_i, rst, armed);

  wire [PHASE_BITS-1:0] phase;
  cb_subcarrier dut (clk_i, rst, phase);
  (* hierconn *) wire [ERROR_BITS-1:0] \dut.fraction.error_q ;

  reg [ERROR_BITS:0] sum_q;
  reg [PHASE_BITS-1:0] due_q;
  reg rst_q;
  wire full = sum_q >= SHORTFALL;
  wire [ERROR_BITS-1:0] error = sum_q - SHORTFALL;

  always @(posedge clk_i) begin
    rst_q <= rst;
    sum_q <= rst ? 0 : full ? sum_q - SHORTFALL : sum_q + PHASE_EXTRA;
    due_q <= phase + PHASE_STEP + full;
  end

  assign holds_o = !armed || sum_q < PHASE_PARTS && (rst_q || phase == due_q) &&
                   \dut.fraction.error_q == error;
  assign covers_o = {full, !full, phase < PHASE_STEP, 5'h1f};
endmodule

`default_nettype wire
