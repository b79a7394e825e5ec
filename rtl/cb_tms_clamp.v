`default_nettype none

// One channel of DC restoration: takes away the level that it has during sync, and scales what is
// left. The level creeps towards the median, so noise and spikes hardly move it.
// Latency: 3 clocks.
module cb_tms_clamp #(
    parameter START = 1280,  // the level at reset
    parameter DROP = 0  // taken from the result, in halves of its steps
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [10:0] sample_i,  // 1.95 mV a step
    input  wire        tip_i,
    input  wire [ 7:0] gain_i,    // signed: the gain is 1 + gain_i / 512
    output wire [10:0] level_o,
    output wire [ 9:0] value_o    // signed; 255 is a volt
);
  localparam integer ROUNDED = 1 - DROP;

  reg [15:0] level_q;
  reg signed [10:0] above_q;
  reg [10:0] whole_q, value_q;
  reg signed [16:0] part_q;

  wire [11:0] above = {1'b0, sample_i} - {1'b0, level_o};
  wire signed [8:0] coarse = above_q[10:2];
  wire unused = &{1'b0, part_q[6:0], value_q[0]};

  assign level_o = level_q[15:5];
  assign value_o = value_q[10:1];

  always @(posedge clk_i) begin
    if (rst_i) level_q <= {START[10:0], 5'd0};
    else if (tip_i) level_q <= level_q + {{15{above[11]}}, 1'b1};

    above_q <= above[10:0];
    whole_q <= above_q + ROUNDED[10:0];
    part_q  <= coarse * $signed(gain_i);
    value_q <= whole_q + {part_q[16], part_q[16:7]};
  end
endmodule

`default_nettype wire
