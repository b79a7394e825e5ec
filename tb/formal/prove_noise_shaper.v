`default_nettype none

// For any samples one code clear of the bottom and two of the top, the output is the input less a
// rounding error, under one code, filtered by 1 - 1.5 / z + 1 / z^2. The sums here are too wide to
// wrap, so no code does. Reset holds blanking.
//
// Needs: cb_noise_shaper
// Fault: s/{(CODE_BITS - 2) {feedback\[LOW+1\]}}/{(CODE_BITS - 2) {1'b0}}/
module prove_noise_shaper (
    input  wire        clk_i,
    input  wire [63:0] free_i,
    output wire        holds_o,
    output wire [ 7:0] covers_o
);
  localparam BLANKING = `BLANKING / 8;  // prove_headroom holds it to the standard

  wire rst, armed;
  any_reset #(2) reset (clk_i, free_i, rst, armed);

  wire [10:0] any = free_i[10:0];
  wire [10:0] sample = any < 8 ? 8 : any > 2031 ? 2031 : any;
  wire restart = &free_i[13:11];
  wire [7:0] code;
  cb_noise_shaper dut (clk_i, rst, restart, sample, code);
  (* hierconn *) wire [2:0] \dut.error , \dut.g_small.error_q ;

  reg [12:0] wanted_q;
  reg [2:0] older_q;
  reg rst_q, restart_q;
  wire [12:0] residue = wanted_q - 8 * code;
  wire [2:0] error = rst_q || restart_q ? 0 : residue;

  always @(posedge clk_i) begin
    {rst_q, restart_q} <= {rst, restart};
    wanted_q <= sample + 3 * error / 2 - older_q;
    older_q <= restart ? 0 : error;
  end

  assign holds_o = !armed || (rst_q ? code == BLANKING : residue < 8) &&
                   {\dut.error , \dut.g_small.error_q } == {error, older_q};
  assign covers_o = {code == 0, code == 255, restart_q, error == 7, 4'hf};
endmodule

`default_nettype wire
