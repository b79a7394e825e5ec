// A user's module that shows at the pins what it was told. The first clock of each pixel is white,
// and the rest is dim red or black for one bit of a message: y, and counts of the three strobes.
// It also misbehaves: it asks for red on white, and for red and light outside the picture.
module probe #(
    parameter LATENCY = 1
) (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire [9:0] x_i,
    input  wire [9:0] y_i,
    input  wire       visible_i,
    input  wire       pixel_i,
    input  wire       row_i,
    input  wire       field_i,
    output wire [2:0] hue_o,
    output wire [1:0] luma_o
);
  localparam [2:0] RED = 2, NO_HUE = 7;

  reg [9:0] rows_q, row_y_q;
  reg [7:0] pixels_q, earlier_pixels_q;
  reg [3:0] fields_q;
  reg [1:0] flicker_q;

  always @(posedge clk_i) begin
    flicker_q <= flicker_q + 2'd1;
    if (pixel_i) pixels_q <= pixels_q + 8'd1;
    if (row_i) {rows_q, row_y_q, earlier_pixels_q} <= {rows_q + 10'd1, y_i, pixels_q};
    if (field_i) {fields_q, rows_q} <= {fields_q + 4'd1, 10'd0};
    if (rst_i) {flicker_q, pixels_q, fields_q, rows_q} <= 0;
  end

  wire [31:0] message = {earlier_pixels_q, fields_q, rows_q, y_i};
  wire lit = message[x_i[4:0]] ^ (^x_i) ^ (y_i != row_y_q);
  wire [4:0] answer = !visible_i ? {RED, flicker_q} :
                      pixel_i ? {RED, 1'b1, x_i[0]} : lit ? {RED, 2'd1} : {NO_HUE, 2'd0};

  reg [5*LATENCY+4:0] stages_q;
  wire [5*LATENCY+9:0] chain = {stages_q, answer};

  assign {hue_o, luma_o} = chain[5*LATENCY+:5];

  always @(posedge clk_i) stages_q <= chain[5*LATENCY+4:0];
endmodule
