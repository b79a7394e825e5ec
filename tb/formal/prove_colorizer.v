`default_nettype none

// For every phase and address, the first chroma pin is the sign of the subcarrier at the classic
// palette's angle, and the second is its sign half a clock earlier. Address 7 rests the pins.
//
// Needs: cb_colorizer
// Where: CARRY_ERROR = 0
// Fault: s/{invert_i, select_i, 3'd0}/{invert_i, select_i ^ 3'd1, 3'd0}/
module prove_colorizer (
    input  wire        clk_i,
    input  wire [63:0] free_i,
    output wire        holds_o,
    output wire [ 7:0] covers_o
);
  `include "standard.vh"

  localparam [7:0] HALF_CLOCK = (256 * CYCLE_TOP / CYCLE_BOTTOM + 1) / 2;

  // In 256ths of a cycle from B-Y. Hue 1 lags 180 degrees by 15, and each next one by 60 more.
  function [7:0] angle(input integer address);
    angle = ((address != 0 ? 585 - 60 * address : `PAL ? 135 : 180) * 256 + 180) / 360;
  endfunction
  localparam [63:0] ANGLES = {
    8'd0, angle(6), angle(5), angle(4), angle(3), angle(2), angle(1), angle(0)
  };

  wire rst, armed;
  any_reset reset (clk_i, free_i, rst, armed);

  wire [7:0] phase = free_i[7:0];
  wire [2:0] select = free_i[10:8];
  wire invert = free_i[11];
  wire [1:0] chroma;
  cb_colorizer dut (clk_i, rst, phase, invert, select, chroma);

  wire [7:0] hue = ANGLES[8*select+:8];
  wire [7:0] now = `PAL && invert ? phase - hue : phase + hue;
  wire [7:0] earlier = now - HALF_CLOCK;
  reg [1:0] due_q;
  reg rests_q;

  always @(posedge clk_i) {rests_q, due_q} <= {select == 7, earlier < 128, now < 128};

  assign holds_o  = !armed || chroma == (rests_q ? 2'b01 : due_q);
  assign covers_o = {rests_q ? 4'd0 : 4'd1 << chroma, rests_q, 3'h7};
endmodule

`default_nettype wire
