`default_nettype none

// For any samples one code clear of the bottom and two of the top, the output is the input less a
// rounding error, under one code, filtered by 1 - k / z + 1 / z^2, where k is 1, 1.5 or 2. The sums
// here are too wide to wrap, so no code does. Reset holds blanking.
//
// On the jack the input is first moved by 3 e / z^2 - 4 e / z, where e is the error in the level of
// the code that was sent.
//
// Needs: cb_noise_shaper
// Depth: 6
// Fault: s/{(CODE_BITS - 2) {feedback\[LOW+1\]}}/{(CODE_BITS - 2) {1'b0}}/; s/wanted - {{/wanted + {{/
module prove_noise_shaper (
    input  wire        clk_i,
    input  wire [63:0] free_i,
    output wire        holds_o,
    output wire [ 7:0] covers_o
);
  `include "dac.vh"

  localparam BLANKING = `BLANKING / CODE;  // prove_headroom holds it to the standard
  localparam LOW = BITS - CODE_BITS;
  localparam TWICE_K = DOUBLE_ZERO ? 4 : 2 + `ZERO;

  wire rst, armed;
  any_reset #(`ONBOARD ? 4 : 2) reset (clk_i, free_i, rst, armed);

  wire [BITS-1:0] any = free_i[BITS-1:0];
  wire [BITS-1:0] sample = any < LOWEST ? LOWEST : any > HIGHEST ? HIGHEST : any;
  wire restart = &free_i[BITS+:3];
  wire [CODE_BITS-1:0] code;
  cb_noise_shaper dut (clk_i, rst, restart, sample, code);
  (* hierconn *) wire [LOW-1:0] \dut.error , \dut.g_small.error_q ;
  (* hierconn *) wire [BITS-1:0] \dut.g_fast.ahead_q ;

  wire signed [31:0] level_errors[0:15];
  genvar n;
  generate
    for (n = 0; n < 16; n = n + 1) begin : g_code
      assign level_errors[n] = level_error(n);
    end
  endgenerate

  reg [BITS+1:0] half_moved_q, moved_q;
  wire [BITS+1:0] moved = `ONBOARD ? moved_q : sample;

  always @(posedge clk_i) begin
    half_moved_q <= sample + 3 * level_errors[code[3:0]];
    moved_q <= half_moved_q - 4 * level_errors[code[3:0]];
  end

  reg [BITS+1:0] wanted_q, sample_q;
  reg [LOW-1:0] older_q;
  reg rst_q, restart_q;
  wire [BITS+1:0] residue = wanted_q - CODE * code;
  wire [LOW-1:0] error = rst_q || restart_q ? 0 : residue;

  always @(posedge clk_i) begin
    {rst_q, restart_q, sample_q} <= {rst, restart, moved};
    wanted_q <= (DOUBLE_ZERO ? sample_q : moved) + TWICE_K * error / 2 - older_q;
    older_q <= restart ? 0 : error;
  end

  wire inside_agrees = DOUBLE_ZERO ? \dut.g_fast.ahead_q == sample_q - older_q :
                                     \dut.g_small.error_q == older_q;

  assign holds_o = !armed || (rst_q ? code == BLANKING : residue < CODE) &&
                   \dut.error == error && inside_agrees;
  assign covers_o = {code == 0, code == TOP_CODE - (`ZERO == 0), restart_q, error == CODE - 1, 4'hf};
endmodule

`default_nettype wire
