`default_nettype none

// The PLL's lock: it comes at clock LOCK, goes at LOSS, and is back for good at RELOCK.
module netlist_lock #(
    parameter integer LOCK = 1,
    parameter integer LOSS = 2,
    parameter integer RELOCK = 3
) (
    input  wire clk_i,
    output wire locked_o
);
  integer clock = 0;

  always @(posedge clk_i) if (clock < RELOCK) clock <= clock + 1;

  assign locked_o = clock >= LOCK && clock < LOSS || clock == RELOCK;
endmodule

// Numbers the lowest pin that differs from the RTL's, from 1; or gives 0. The RTL is the core
// alone, so it is delayed here as a pad's register would.
module netlist_comparator #(
    parameter PINS = 1
) (
    input  wire            clk_i,
    input  wire [PINS-1:0] core_i,
    input  wire [PINS-1:0] pins_i,
    output reg  [     7:0] wrong_o
);
  reg [PINS-1:0] expected_q = 0;
  integer pin;

  always @(posedge clk_i) expected_q <= core_i;

  always @* begin
    wrong_o = 0;
    for (pin = PINS; pin > 0; pin = pin - 1) begin
      if (pins_i[pin-1] != expected_q[pin-1]) wrong_o = pin[7:0];
    end
  end
endmodule

// The simulation counts clocks and has no time. So a PLL passes its reference straight through,
// and prints the ratio that gives those clocks their length.
module netlist_pll #(
    parameter integer MULTIPLY = 1,
    parameter integer DIVIDE = 1
) (
    input  wire reference_i,
    input  wire running_i,
    output wire clk_o,
    output wire locked_o
);
  initial $display("netlist_pll %0d %0d", MULTIPLY, DIVIDE);

  assign clk_o = reference_i && running_i;
  assign locked_o = netlist_bench.locked && running_i;
endmodule

`default_nettype wire
