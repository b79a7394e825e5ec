`default_nettype none

// With no reset and from any state, the subcarrier's remainder is back under its modulus within a
// field, and stays there. Every phase is a legal one.
//
// Needs: cb_subcarrier
// Fault: s/else if (enable_i) error_q/else if (enable_i \&\& error_q != UP + 1) error_q/
module prove_phase_recovery (
    input  wire        clk_i,
    input  wire [63:0] free_i,
    output wire        holds_o,
    output wire [ 7:0] covers_o
);
  `include "standard.vh"

  localparam ERROR_BITS = error_bits(PHASE_EXTRA, PHASE_PARTS);

  wire [PHASE_BITS-1:0] phase;
  cb_subcarrier dut (clk_i, 1'b0, phase);
  (* hierconn *) wire [ERROR_BITS-1:0] \dut.fraction.error_q ;

  wire holds, returns;
  fraction_recovery #(ERROR_BITS, PHASE_EXTRA, PHASE_PARTS, FIELD * HALF_LINE) fraction (
      clk_i, 1'b1, \dut.fraction.error_q , holds, returns);

  reg armed_q = 1'b0, returned_q;
  always @(posedge clk_i) {armed_q, returned_q} <= {1'b1, returned_q || returns};

  assign holds_o = !armed_q || holds;

  // The low bits of this are out of range in every design.
  // Start: fraction.error_q=82080
  assign covers_o = {returned_q, 7'h7f};
endmodule

`default_nettype wire
