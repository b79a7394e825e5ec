#include "gen/emit/image.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gen/emit/pixel_interface.hpp"

namespace colorburst {
namespace {

// cb_image adds a whole x to its count of pixels.
constexpr int least_address_bits = 9;

std::vector<std::uint32_t> image_words(const Image& image, int bits) {
  constexpr std::size_t packing = Image::pixels_per_word;
  std::vector<std::uint32_t> words((image.indices.size() + packing - 1) / packing);
  for (std::size_t n = 0; n < image.indices.size(); ++n)
    words[n / packing] |= std::uint32_t{image.indices[n]} << (n % packing * bits);
  // An address has at least one bit.
  words.resize(std::max(words.size(), std::size_t{2}));
  return words;
}

// Each word has an initial statement to itself: Yosys is very slow over one long block, or over
// slices of a parameter, and $readmemh would tie the Verilog to a working directory.
std::string table_body(const std::vector<std::uint32_t>& words, int bits) {
  std::string text = fmt::format(
      "  reg [{0}:0] words[0:{1}];\n  reg [{0}:0] word_q;\n\n"
      "  always @(posedge clk_i) word_q <= words[address_i];\n  assign word_o = word_q;\n",
      bits - 1, words.size() - 1);
  for (std::size_t n = 0; n < words.size(); ++n)
    text += fmt::format("\n  initial words[{}] = {}'h{:0{}x};", n, bits, words[n], bits / 4);
  return text;
}

}  // namespace

void add_image(Module& core, const Design& design, const Image& image) {
  const int bits = bits_for(std::ssize(image.palette) - 1);
  const int word_bits = bits * Image::pixels_per_word;
  const std::vector<std::uint32_t> words = image_words(image, bits);
  const int table_bits = bits_for(std::ssize(words) - 1);
  const int address_bits = std::max(table_bits, least_address_bits);

  Module table(core.library(), design.name + "_image_table",
               fmt::format("The picture: {} by {} pixels, row by row. Latency: 1 clock.",
                           image.columns, image.rows));
  table.port({Direction::input, "clk_i"});
  table.port({Direction::input, "address_i", table_bits});
  table.port({Direction::output, "word_o", word_bits, "four pixels, the first in the lowest bits"});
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
