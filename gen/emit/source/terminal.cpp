#include "gen/emit/source/terminal.hpp"

#include <fmt/core.h>

#include "gen/emit/pixel_interface.hpp"

namespace colorburst {

void add_terminal(Module& core, const Plan& plan, const Terminal& terminal) {
  const Design& design = plan.design;
  const CharacterSet& set = terminal.characters;
  const int column_bits = bits_for(terminal.columns - 1);
  const int cell_bits = set.glyph_bits + Terminal::attribute_bits;
  const auto banner_rows = std::ssize(terminal.banner) / terminal.stored_columns;
  std::vector<int> banner = terminal.banner;
  if (banner.empty())
    banner.assign(static_cast<std::size_t>(terminal.stored_columns), ' ' | 7 << set.glyph_bits);
  core.port({Direction::input, "rx_i", 1,
             fmt::format("{} baud, 8N1; may change at any time", design.source.terminal.baud)});
  core.wire("text_write");
  core.wire("text_column", column_bits);
  core.wire("text_cell", cell_bits);
  for (const char* name : {"text_row", "text_top", "shade"}) core.wire(name, 5);
  core.add("cb_terminal",
           {{"CLOCKS_PER_BIT", terminal.clocks_per_bit},
            {"QUEUE_BITS", terminal.queue_bits},
            {"COLUMNS", terminal.columns},
            {"COLUMN_BITS", column_bits},
            {"ROWS", terminal.rows},
            {"FIRST_ROW", banner_rows},
            {"NEWLINE", design.source.terminal.newline},
            {"GLYPH_BITS", set.glyph_bits},
            {"PAGE_BITS", set.page_bits},
            {"PAGES", packed(set.glyph_bits + 1, set.pages)}},
           {{"rx_i", "rx_i"},
            {"write_o", "text_write"},
            {"column_o", "text_column"},
            {"ring_row_o", "text_row"},
            {"cell_o", "text_cell"},
            {"top_o", "text_top"}});

  // The delay line has nothing brighter to give, so bold is half a dot wider there.
  const bool stretch = design.encoder.kind == EncoderKind::delay_line;
  core.add("cb_text_display",
           {{"STORED_COLUMNS", terminal.stored_columns},
            {"COLUMN_BITS", column_bits},
            {"GLYPH_BITS", set.glyph_bits},
            {"WIDTH", set.width},
            {"HEIGHT", set.height},
            {"LINE_STEP", design.scan == Scan::interlaced ? 2 / terminal.repeat : 1},
            {"BOLD_CLOCKS", stretch ? plan.modes.front().grid.clocks_per_pixel.floor() / 2 : 0},
            {"FONT", packed(set.width, set.lines)},
            {"BANNER_ROWS", std::ssize(banner) / terminal.stored_columns},
            {"BANNER", packed(cell_bits, banner)}},
           {{"write_i", "text_write"},
            {"column_i", "text_column"},
            {"ring_row_i", "text_row"},
            {"cell_i", "text_cell"},
            {"top_i", "text_top"},
            {"x_i", "x"},
            {"odd_i", "y[0]"},
            {"visible_i", "visible"},
            {"pixel_i", "pixel"},
            {"row_i", "row"},
            {"field_i", "field"},
            {"shade_o", "shade"}});
  core.discard("y");
  add_palette(core, design.source, "shade", terminal.palette);
}

}  // namespace colorburst
