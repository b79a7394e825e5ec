// The samples that feed the DAC: an 8-bit ladder, or the ULX3S's jack. The sync tip is at LOWEST.
localparam BITS = `HIGH ? 14 : 11, CODE_BITS = `ONBOARD ? 4 : 8;
localparam integer CODE = 2 ** (BITS - CODE_BITS);  // counts to a code
localparam integer TOP_CODE = 2 ** CODE_BITS - 1;

// The jack's resistors are from the board's schematic, each behind a pin of 10 ohms.
localparam [63:0] GIGA = 1_000_000_000;
function [63:0] nanosiemens(input [3:0] bits);
  nanosiemens = bits[0] * GIGA / 1110 + bits[1] * GIGA / 559 + bits[2] * GIGA / 280 +
                bits[3] * GIGA / 140;
endfunction

// Counts, to the nearest, by which a code's level is above the straight line.
function integer level_error(input [3:0] bits);
  level_error = `ONBOARD * ((30 * CODE * nanosiemens(bits) / nanosiemens(15) + 1) / 2 - CODE * bits);
endfunction

// Cancelling those errors moves a sample by up to seven times the worst, which is that of code 3.
localparam integer MARGIN = 7 * level_error(3);
localparam integer LOWEST = CODE + MARGIN, HIGHEST = (TOP_CODE - 1) * CODE - MARGIN - 1;
localparam DOUBLE_ZERO = `ZERO < 0;  // that filter takes a clock longer
