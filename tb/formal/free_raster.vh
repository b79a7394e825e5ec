// The sync generator running free on rst, as a core without a video input wires it.
wire [COUNT_BITS-1:0] count;
wire [9:0] half_line;
wire [5:0] position;
wire second_half, line, vertical, sync, burst, active;

cb_sync_generator dut (
    .clk_i        (clk_i),
    .rst_i        (rst),
    .align_i      (1'b0),
    .second_half_i(1'b0),
    .following_i  (1'b0),
    .last_i       (1'b0),
    .count_o      (count),
    .half_line_o  (half_line),
    .second_half_o(second_half),
    .position_o   (position),
    .line_o       (line),
    .vertical_o   (vertical),
    .sync_o       (sync),
    .burst_o      (burst),
    .active_o     (active)
);

// Progressive fields all start in the same half of a line.
wire in_step = `INTERLACED || second_half == (half_line[0] != `PAL);

(* hierconn *) wire \dut.ending_q , \dut.starting_q , \dut.broad_q , \dut.picture_q , \dut.stretch ;
