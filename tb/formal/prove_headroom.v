`default_nettype none

// Outside sync, no luma and no chroma can wrap the DAC or take it within a tenth of the sync tip.
// A legal picture passes unchanged, and one beyond the limits stays beyond them.
//
// Needs: cb_mixer
// Depth: 10
// Fault: s/if (under_floor) picture_q/if (1'b0) picture_q/
module prove_headroom (
    input  wire        clk_i,
    input  wire [63:0] free_i,
    output wire        holds_o,
    output wire [ 7:0] covers_o
);
  // Samples have eight counts to a code, and the sync tip is code 1.
  function integer counts(input integer millivolts);
    counts = millivolts * 8000 / `MICROVOLTS;
  endfunction
  localparam integer BLANKING = `BLANKING;
  localparam SYNC_FITS = BLANKING >= counts(300) && BLANKING <= counts(300) + 16;
  localparam integer TROUGH = counts(-233), CREST = counts(933);  // of 100 % bars
  localparam integer NEAR_SYNC = BLANKING + counts(-270);

  wire rst, armed;
  any_reset #(5) reset (clk_i, free_i, rst, armed);

  wire signed [11:0] luma = free_i[11:0];
  wire signed [10:0] a = free_i[22:12], b = free_i[33:23];
  wire [10:0] sample;
  wire [7:0] code;

  cb_mixer mixer (clk_i, rst, luma, a, b, BLANKING[10:0], sample);
  cb_noise_shaper shaper (clk_i, rst, free_i[34], sample, code);

  // The modulators' sum fits its 11 bits; where it does not, it is still some chroma.
  reg signed [10:0] chroma_q;
  reg signed [12:0] sum_q, sum_q2, sum_q3;
  reg [10:0] sample_q;
  reg rst_q;

  always @(posedge clk_i) begin
    chroma_q <= a + b;
    sum_q <= luma + chroma_q;
    {sum_q3, sum_q2, sample_q, rst_q} <= {sum_q2, sum_q, sample, rst};
  end

  wire signed [12:0] picture = sample - BLANKING;
  wire signed [12:0] noise = 8 * code - sample_q;
  wire low = sum_q3 < TROUGH, high = sum_q3 > CREST;
  wire clamps = low ? picture <= TROUGH : high ? picture >= CREST : picture == sum_q3;
  wire clear = sample >= 8 && sample < 2048 - 16;  // what prove_noise_shaper assumes

  assign holds_o = !armed || SYNC_FITS && 8 * code > NEAR_SYNC && clear &&
                   (rst_q ? picture == 0 : clamps && noise > -16 && noise < 16);
  assign covers_o = {low && picture != sum_q3, high && picture != sum_q3, !low && !high, 5'h1f};
endmodule

`default_nettype wire
