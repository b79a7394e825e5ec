#include "gen/emit/source/image.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gen/emit/pixel_interface.hpp"
#include "gen/plan/source/memory.hpp"

namespace colorburst {
namespace {

// cb_image adds a whole x to its count of pixels.
constexpr int least_address_bits = 9;

// In hexadecimal. Four pixels always make whole digits.
std::vector<std::string> image_words(std::vector<std::uint8_t> indices, int bits,
                                     std::size_t packing) {
  // An address has at least one bit.
  std::vector<std::string> words(
      std::max((indices.size() + packing - 1) / packing, std::size_t{2}));
  indices.resize(words.size() * packing);
  for (std::size_t first = 0; first < indices.size(); first += 4) {
    std::uint32_t four = 0;
    for (int n = 0; n < 4; ++n) four |= std::uint32_t{indices[first + n]} << (n * bits);
    words[first / packing].insert(0, fmt::format("{:0{}x}", four, bits));
  }
  return words;
}

// Each word has an initial statement to itself: Yosys is very slow over one long block, or over
// slices of a parameter, and $readmemh would tie the Verilog to a working directory.
std::string table_body(const std::vector<std::string>& words, int bits) {
  std::string text = fmt::format(
      "  reg [{0}:0] words[0:{1}];\n  reg [{0}:0] word_q;\n\n"
      "  always @(posedge clk_i) word_q <= words[address_i];\n  assign word_o = word_q;\n",
      bits - 1, words.size() - 1);
  for (std::size_t n = 0; n < words.size(); ++n)
    text += fmt::format("\n  initial words[{}] = {}'h{};", n, bits, words[n]);
  return text;
}

}  // namespace

void add_image(Module& core, const Design& design, const Image& image) {
  const int bits = bits_for(std::ssize(image.palette) - 1);
  const int packing = source_memory(design).pixels_per_word();
  const int word_bits = bits * packing;
  const std::vector<std::string> words = image_words(image.indices, bits, packing);
  const int table_bits = bits_for(std::ssize(words) - 1);
  const int address_bits = std::max(table_bits, least_address_bits);

  Module table(core.library(), design.name + "_image_table",
               fmt::format("The picture: {} by {} pixels, row by row. Latency: 1 clock.",
                           image.columns, image.rows));
  table.port({Direction::input, "clk_i"});
  table.port({Direction::input, "address_i", table_bits});
  table.port({Direction::output, "word_o", word_bits, "the first pixel is in the lowest bits"});
  table.statement(table_body(words, word_bits));
  core.library().add(table.name(), table.text());

  core.wire("image_address", address_bits);
  core.wire("image_word", word_bits);
  core.wire("image_index", bits);
  core.add("cb_image",
           {{"COLUMNS", image.columns},
            {"ROWS", image.rows},
            {"LEFT", (image.width - image.columns) / 2},
            {"LINES", image.height},
            {"BITS", bits},
            {"PART_BITS", bits_for(packing - 1)},
            {"ADDRESS_BITS", address_bits}},
           {{"x_i", "x"},
            {"y_i", "y"},
            {"row_i", "row"},
            {"address_o", "image_address"},
            {"word_i", "image_word"},
            {"index_o", "image_index"}});
  core.instance(table.name(), "image_table", {},
                {{"clk_i", core.clock()},
                 {"address_i", fmt::format("image_address[{}:0]", table_bits - 1)},
                 {"word_o", "image_word"}});
  if (table_bits < address_bits) core.discard("image_address");
  add_palette(core, design.source, "image_index", image.palette);
}

}  // namespace colorburst
