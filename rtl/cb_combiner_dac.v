`default_nettype none

// Registered pins for the resistor combiner. Luma is a thermometer code, so no pin carries more
// than a third of it and no step can glitch. Reset holds blanking level. Latency: 1 clock.
module cb_combiner_dac (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       sync_i,
    input  wire [1:0] level_i,   // 0 blanking, 1 black, 2 dim, 3 white
    input  wire [1:0] chroma_i,
    output reg        sync_n_o,
    output reg        setup_o,   // lifts black above blanking, where the standard does
    output reg  [2:0] luma_o,
    output reg  [1:0] chroma_o
);
  always @(posedge clk_i) begin
    sync_n_o <= rst_i || !sync_i;
    setup_o  <= !rst_i && level_i != 2'd0;
    luma_o   <= rst_i ? 3'b000 : {{2{level_i == 2'd3}}, level_i[1]};
    chroma_o <= rst_i ? 2'b01 : chroma_i;
  end
endmodule

`default_nettype wire
