`default_nettype none

// For any samples, the one pin is the sign of the input plus its own error filtered by
// 2 / z - 1 / z^2. That error is exact up to four times full scale, and then saturates with the
// same sign. The sums here are too wide to wrap, so the loop's do not. Reset sends blanking.
//
// Needs: cb_sigma_delta
// Fault: s/n - 1 : 7;/n - 1 : 8;/
module prove_sigma_delta (
    input  wire        clk_i,
    input  wire [63:0] free_i,
    output wire        holds_o,
    output wire [ 7:0] covers_o
);
  localparam BITS = `HIGH ? 14 : 11;
  localparam integer HALF = 2 ** (BITS - 1);  // of full scale

  wire rst, armed;
  any_reset #(2) reset (clk_i, free_i, rst, armed);

  wire [BITS-1:0] sample = free_i[BITS-1:0];
  wire pin;
  cb_sigma_delta dut (clk_i, rst, sample, pin);
  (* hierconn *) wire signed [BITS+4:0] \dut.error ;

  reg signed [BITS+7:0] centred_q, error_q, sum_q;

  always @(posedge clk_i) begin
    centred_q <= (rst ? `BLANKING : sample) - HALF;
    error_q <= \dut.error ;
    sum_q <= centred_q + 2 * \dut.error - error_q;
  end

  wire signed [BITS+7:0] missed = sum_q - (pin ? HALF : -HALF);
  wire low = missed < -8 * HALF, high = missed >= 8 * HALF;
  wire saturates = low ? \dut.error < -7 * HALF : high ? \dut.error >= 7 * HALF : \dut.error == missed;

  assign holds_o  = !armed || pin == (sum_q >= 0) && saturates;
  assign covers_o = {pin, !pin, low, high, !low && !high, 3'h7};
endmodule

`default_nettype wire
