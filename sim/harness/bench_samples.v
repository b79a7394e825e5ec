`default_nettype none

// Plays a file of 16-bit words, high byte first, holding each until the next. Silence follows.
module bench_samples #(
    parameter SUFFIX = ".adc",  // of the file, after the name of the main stimulus
    parameter [32:0] STEP = 33'h100000000  // words a clock, times 2 ** 32
) (
    input  wire        clk_i,
    output reg  [15:0] word_o
);
  reg [8*1000-1:0] path;
  integer file  /* verilator public */;  // or 5.006 takes it for a temporary
  integer high, low;
  reg [32:0] phase_q;

  initial begin
    if ($value$plusargs("stimulus=%s", path)) file = $fopen({path, SUFFIX}, "rb");
    {word_o, phase_q} = 0;
  end

  /* verilator lint_off BLKSEQ */
  always @(posedge clk_i) begin
    phase_q <= {1'b0, phase_q[31:0]} + STEP;
    if (phase_q[32]) begin
      high = $fgetc(file);
      low  = $fgetc(file);
      word_o <= high < 0 || low < 0 ? 16'd0 : {high[7:0], low[7:0]};
    end
  end
  /* verilator lint_on BLKSEQ */
endmodule

`default_nettype wire
