`default_nettype none

// A second-order sigma-delta modulator for one pin. Latency: 3 clocks.
//
// The noise is filtered by 1 - 2 / z + 1 / z^2 + 2 ** -ZERO / z^3, whose last term moves the null
// from DC up into the video band. Taking it from an older error leaves one adder in each clock.
// The error saturates, so an overload cannot latch the loop up. It runs on through reset, because
// only a running loop can hold the blanking level.
module cb_sigma_delta #(
    parameter BITS = 11,
    parameter ZERO = 5,
    parameter BLANKING = 640
) (
    input  wire            clk_i,
    input  wire            rst_i,
    input  wire [BITS-1:0] sample_i,
    output wire            code_o
);
  // These are signed, about half scale.
  reg [BITS+3:0] far_q = 0, near_q = 0, sum_q = 0;

  // Taking the pin's level away changes the top bits only, so it is a small table.
  function automatic [2:0] error_halves(input [4:0] halves);
    case (halves)
      5'd0, 5'd1, 5'd2, 5'd3, 5'd4: error_halves = halves[2:0] - 3'd1;
      5'd31, 5'd30, 5'd29, 5'd28, 5'd27: error_halves = halves[2:0] + 3'd1;
      default: error_halves = halves[4] ? 3'd4 : 3'd3;
    endcase
  endfunction

  wire [2:0] top = error_halves(sum_q[BITS+3:BITS-1]);
  wire signed [BITS+3:0] error = {{2{top[2]}}, top, sum_q[BITS-2:0]};
  wire [BITS-1:0] sample = rst_i ? BLANKING[BITS-1:0] : sample_i;
  wire signed [BITS+3:0] centred = {{5{!sample[BITS-1]}}, sample[BITS-2:0]};

  assign code_o = !sum_q[BITS+3];

  always @(posedge clk_i) begin
    far_q  <= centred - (error >>> ZERO);
    near_q <= far_q - error;
    sum_q  <= near_q + (error << 1);
  end
endmodule

`default_nettype wire
