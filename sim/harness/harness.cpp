// Clocks a Verilated bench and writes its pins, one 64-bit word a clock, to descriptor 3.
// colorburst carries this file and compiles it with each design. Usage: model CLOCKS
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "Vbench.h"
#include "verilated.h"

int main(int argc, char** argv) {
  std::FILE* pins = fdopen(3, "wb");
  if (argc < 2 || pins == nullptr) return 2;
  std::uint64_t remaining = std::strtoull(argv[1], nullptr, 10);

  VerilatedContext context;
  Vbench bench(&context);
  const auto tick = [&bench] {
    bench.clk_i = 0;
    bench.eval();
    bench.clk_i = 1;
    bench.eval();
  };

  constexpr int reset_clocks = 64;
  bench.rst_i = 1;
  for (int i = 0; i < reset_clocks; ++i) tick();
  bench.rst_i = 0;

  std::vector<std::uint64_t> block(8192);
  while (remaining > 0) {
    if (remaining < block.size()) block.resize(remaining);
    for (std::uint64_t& word : block) {
      word = bench.pins_o;
      tick();
    }
    if (std::fwrite(block.data(), sizeof block[0], block.size(), pins) != block.size()) return 1;
    remaining -= block.size();
  }
  bench.final();
  return std::fclose(pins) == 0 ? 0 : 1;
}
