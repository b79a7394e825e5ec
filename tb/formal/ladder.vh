// The samples that feed an 8-bit ladder. The sync tip is code 1.
localparam BITS = `HIGH ? 14 : 11;
localparam integer CODE = 2 ** (BITS - 8);  // counts to a code
localparam integer LOWEST = CODE, HIGHEST = 254 * CODE - 1;
localparam DOUBLE_ZERO = `ZERO < 0;  // that filter takes a clock longer
