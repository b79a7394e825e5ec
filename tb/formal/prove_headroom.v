`default_nettype none

// Outside sync, no luma and no chroma can wrap the DAC or take it within a tenth of the sync tip.
// A legal picture passes unchanged, and one beyond the limits stays beyond them. The jack's
// steps are a third of sync, so there the floor holds for the samples that its codes average to.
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
  `include "dac.vh"

  localparam integer SYNC = `PAL ? 300 : 286;  // mV
  function integer counts(input integer millivolts);
    counts = millivolts * 1000 * CODE / `MICROVOLTS;
  endfunction
  localparam integer BLANKING = `BLANKING;
  localparam SYNC_FITS = BLANKING >= counts(SYNC) && BLANKING <= counts(SYNC) + 2 * CODE;
  localparam integer TROUGH = counts(`PAL ? -233 : -166), CREST = counts(933);  // of 100 % bars
  localparam integer NEAR_SYNC = BLANKING + counts(-SYNC * 9 / 10);

  wire rst, armed;
  any_reset #(6) reset (clk_i, free_i, rst, armed);

  wire signed [BITS:0] luma;
  wire signed [BITS-1:0] a, b;
  wire restart;
  assign {restart, b, a, luma} = free_i;
  wire [BITS-1:0] sample;
  wire [CODE_BITS-1:0] code;

  cb_mixer mixer (clk_i, rst, luma, a, b, BLANKING[BITS-1:0], sample);
  cb_noise_shaper shaper (clk_i, rst, restart, sample, code);

  // The modulators' sum fits a sample; where it does not, it is still some chroma.
  reg signed [BITS-1:0] chroma_q;
  reg signed [BITS+1:0] sum_q, sum_q2, sum_q3;
  reg [BITS-1:0] sample_q, sample_q2;
  reg rst_q;

  always @(posedge clk_i) begin
    chroma_q <= a + b;
    sum_q <= luma + chroma_q;
    {sum_q3, sum_q2, sample_q2, sample_q, rst_q} <= {sum_q2, sum_q, sample_q, sample, rst};
  end

  wire signed [BITS+1:0] picture = sample - BLANKING;
  wire signed [BITS+1:0] noise = CODE * code - (DOUBLE_ZERO ? sample_q2 : sample_q);
  wire low = sum_q3 < TROUGH, high = sum_q3 > CREST;
  wire clamps = low ? picture <= TROUGH : high ? picture >= CREST : picture == sum_q3;
  wire clear = sample >= LOWEST && sample <= HIGHEST;  // what prove_noise_shaper assumes

  wire codes_follow = CODE * code > NEAR_SYNC && (rst_q || noise > -2 * CODE && noise < 2 * CODE);

  assign holds_o = !armed || SYNC_FITS && sample > NEAR_SYNC && clear &&
                   (rst_q ? picture == 0 : clamps) && (`ONBOARD || codes_follow);
  assign covers_o = {low && picture != sum_q3, high && picture != sum_q3, !low && !high, 5'h1f};
endmodule

`default_nettype wire
