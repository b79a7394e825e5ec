`default_nettype none

// Whatever its inputs do, the PAL switch flips on line_i and on nothing else. By Bruch's rule the
// burst stops only on an inverted line in the gap, and returns only on an upright one outside it.
//
// Needs: cb_pal_flip_flop
// Fault: s/else if (line_i) begin/else if (line_i || half_line_i == 10'd7) begin/
module prove_pal_switch (
    input  wire        clk_i,
    input  wire [63:0] free_i,
    output wire        holds_o,
    output wire [ 7:0] covers_o
);
  wire rst, armed, invert, burst;
  any_reset reset (clk_i, free_i, rst, armed);

  wire line = free_i[0], gate = free_i[1];
  wire [9:0] half_line = free_i[11:2];

  cb_pal_flip_flop dut (clk_i, rst, line, half_line, gate, invert, burst);
  (* hierconn *) wire \dut.allowed_q ;
  wire allowed = \dut.allowed_q ;

  reg rst_q, line_q, invert_q, allowed_q, in_gap_q;

  always @(posedge clk_i) begin
    {rst_q, line_q, invert_q, allowed_q} <= {rst, line, invert, allowed};
    in_gap_q <= half_line >= 622 || half_line < 15;  // from line 622 until line 6
  end

  wire stops = line_q && invert && in_gap_q;
  wire returns = line_q && !invert && !in_gap_q;
  wire flips = invert == (invert_q ^ line_q);
  wire bruch = allowed == (returns || allowed_q && !stops) && burst == (gate && allowed);

  assign holds_o  = !armed || rst_q || flips && bruch;
  assign covers_o = {line_q && invert, line_q && !invert, !line_q, stops, returns, burst, 2'b11};
endmodule

`default_nettype wire
