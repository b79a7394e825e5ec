`default_nettype none

// No pixel can put chroma on blanking, where its trough would near sync, or on white, where its
// crest would overload. Only the burst gate puts it on blanking.
//
// Needs: cb_colour_gate
// Fault: s/active_i && visible_i && !luma_i/visible_i \&\& !luma_i/
module prove_colour_gate (
    input  wire        clk_i,
    input  wire [63:0] free_i,
    output wire        holds_o,
    output wire [ 7:0] covers_o
);
  wire rst, armed;
  any_reset #(2) reset (clk_i, free_i, rst, armed);

  wire burst = free_i[0], active = free_i[1] && !burst;  // as prove_raster shows
  wire [2:0] select;
  wire [1:0] level, chroma;

  cb_colour_gate gate (clk_i, burst, active, free_i[2], free_i[5:3], free_i[7:6], select, level);
  cb_colorizer colorizer (clk_i, rst, free_i[15:8], free_i[16], select, chroma);

  reg [1:0] burst_q, active_q;

  always @(posedge clk_i) {burst_q, active_q} <= {burst_q[0], burst, active_q[0], active};

  wire swings = chroma != 2'b01;

  assign holds_o = !armed || (level != 0) == active_q[1] &&
                   (!swings || burst_q[1] || level == 1 || level == 2);
  assign covers_o = {swings && level == 0, swings && level == 2, level == 3, 5'h1f};
endmodule

`default_nettype wire
