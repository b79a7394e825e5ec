`default_nettype none

// Runs a proof from power-up on random inputs until every cover has been seen.
module cover_bench;
  reg clk = 1'b0;
  reg [63:0] free = 64'd0;
  reg [7:0] seen = 8'd0;
  wire [7:0] covers;
  integer clocks;

  proof proof (
      .clk_i   (clk),
      .free_i  (free),
      .covers_o(covers)
  );

  initial begin
    for (clocks = 0; clocks < 200_000 && seen !== 8'hff; clocks = clocks + 1) begin
      free = {$random, $random};
      #1 clk = 1'b1;
      #1 clk = 1'b0;
      if (clocks > 8) seen = seen | covers;
    end
    if (seen !== 8'hff) $fatal(1, "only covers %b were reached", seen);
    $display("covered in %0d clocks", clocks);
  end
endmodule

`default_nettype wire
