// The iCE40 PLLs, which Yosys has no behaviour for, as icebox_vlog instantiates them. Only simple
// feedback is modelled: a PLL in any other mode does not run.

module SB_PLL40_CORE #(
    parameter FEEDBACK_PATH = "SIMPLE", PLLOUT_SELECT = "GENCLK",
    parameter integer DIVR = 0, DIVF = 0, DIVQ = 0,
    parameter DELAY_ADJUSTMENT_MODE_FEEDBACK = "", DELAY_ADJUSTMENT_MODE_RELATIVE = "",
    parameter SHIFTREG_DIV_MODE = 0, FDA_FEEDBACK = 0, FDA_RELATIVE = 0, FILTER_RANGE = 0,
    parameter ENABLE_ICEGATE = 0, TEST_MODE = 0
) (
    input REFERENCECLK, RESETB, BYPASS, EXTFEEDBACK, LATCHINPUTVALUE, SDI, SCLK,
    input [7:0] DYNAMICDELAY,
    output PLLOUTCORE, PLLOUTGLOBAL, LOCK, SDO
);
  netlist_pll #(
      .MULTIPLY(DIVF + 1),
      .DIVIDE  ((DIVR + 1) << DIVQ + (PLLOUT_SELECT == "GENCLK_HALF"))
  ) pll (
      .reference_i(REFERENCECLK),
      .running_i  (RESETB && !BYPASS && FEEDBACK_PATH == "SIMPLE"),
      .clk_o      (PLLOUTGLOBAL),
      .locked_o   (LOCK)
  );

  assign PLLOUTCORE = PLLOUTGLOBAL;
endmodule

// icebox_vlog gives this PLL's pad no port, so the oscillator comes straight from the bench.
module SB_PLL40_PAD #(
    parameter FEEDBACK_PATH = "SIMPLE", PLLOUT_SELECT = "GENCLK",
    parameter integer DIVR = 0, DIVF = 0, DIVQ = 0,
    parameter DELAY_ADJUSTMENT_MODE_FEEDBACK = "", DELAY_ADJUSTMENT_MODE_RELATIVE = "",
    parameter SHIFTREG_DIV_MODE = 0, FDA_FEEDBACK = 0, FDA_RELATIVE = 0, FILTER_RANGE = 0,
    parameter ENABLE_ICEGATE = 0, TEST_MODE = 0
) (
    input PACKAGEPIN, RESETB, BYPASS, EXTFEEDBACK, LATCHINPUTVALUE, SDI, SCLK,
    input [7:0] DYNAMICDELAY,
    output PLLOUTCORE, PLLOUTGLOBAL, LOCK, SDO
);
  SB_PLL40_CORE #(
      .FEEDBACK_PATH(FEEDBACK_PATH),
      .PLLOUT_SELECT(PLLOUT_SELECT),
      .DIVR         (DIVR),
      .DIVF         (DIVF),
      .DIVQ         (DIVQ)
  ) pll (
      .REFERENCECLK(netlist_bench.clk),
      .RESETB      (RESETB),
      .BYPASS      (BYPASS),
      .PLLOUTCORE  (PLLOUTCORE),
      .PLLOUTGLOBAL(PLLOUTGLOBAL),
      .LOCK        (LOCK)
  );
endmodule
