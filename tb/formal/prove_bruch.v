`default_nettype none

// Through four fields, the sign of V and the lines without a burst are those of BT.470's table.
// Lines may take any number of clocks here, which also keeps the cover short.
//
// Needs: cb_pal_flip_flop
// Fault: s/in_gap = !before_start || before_end/in_gap = before_end/
module prove_bruch (
    input  wire        clk_i,
    input  wire [63:0] free_i,
    output wire        holds_o,
    output wire [ 7:0] covers_o
);
  wire rst, armed, invert, burst;
  any_reset reset (clk_i, free_i, rst, armed);

  reg [10:0] number_q;  // 1 to 1250
  wire line = free_i[0], gate = free_i[1];
  wire [10:0] next = number_q == 1250 ? 1 : number_q + 1'b1;
  wire [11:0] halves = 2 * (next - 1) + 5;  // since the equalising pulses before line 1
  wire [9:0] half_line = halves - (halves >= 2500 ? 2500 : halves >= 1875 ? 1875 :
                                   halves >= 1250 ? 1250 : halves >= 625 ? 625 : 0);

  always @(posedge clk_i) number_q <= rst ? 625 + 623 : line ? next : number_q;

  cb_pal_flip_flop dut (clk_i, rst, line, half_line, gate, invert, burst);
  (* hierconn *) wire \dut.allowed_q ;

  wire [3:0] gaps = {
    number_q >= 625 + 623 || number_q <= 6, number_q >= 310 && number_q <= 318,
    number_q >= 622 && number_q <= 625 + 5, number_q >= 625 + 311 && number_q <= 625 + 319
  };

  assign holds_o = !armed || number_q >= 1 && number_q <= 1250 && invert == !number_q[0] &&
                   burst == (gate && gaps == 0) && \dut.allowed_q == (gaps == 0);
  assign covers_o = {gaps & {4{gate}}, burst && invert, burst && !invert, number_q == 1247, 1'b1};
endmodule

`default_nettype wire
