// Clocks a Verilated bench. colorburst carries this file and compiles it with each design.
//
//   model +PLUSARG CLOCKS                    writes 64 bits of pins a clock to descriptor 3
//   model +PLUSARG CLOCKS PERIOD VOLTS FST   traces, with a word of VOLTS on volts_i a clock
//
// The plusarg names a file in the work folder. There user0, user1 and so on are links to the
// folders of the user's Verilog, and the file `memories` gets the name of each file that $readmem
// opens.
#include <sys/stat.h>

#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <set>
#include <string>
#include <vector>

#include "Vbench.h"
#include "verilated.h"
#if VM_TRACE
#include "verilated_fst_c.h"
#endif

namespace {

std::string work_folder;

// Looks beside the user's Verilog, as Yosys does, and then in the current folder.
std::string find_memory(const std::string& name) {
  struct stat status {};
  std::string link;
  for (int n = 0; link.empty() && name[0] != '/'; ++n) {
    const std::string folder = "user" + std::to_string(n) + "/";
    if (stat((work_folder + folder).c_str(), &status) != 0) break;
    if (stat((work_folder + folder).append(name).c_str(), &status) == 0 && S_ISREG(status.st_mode))
      link = folder;
  }
  static std::set<std::string> listed;
  if (listed.insert(name).second) {
    if (std::FILE* list = std::fopen((work_folder + "memories").c_str(), "a")) {
      std::fprintf(list, "%s%s\n", link.c_str(), name.c_str());
      std::fclose(list);
    }
  }
  return link.empty() ? name : work_folder + link + name;
}

void set_clock(Vbench& bench, bool high) {
  bench.clk_i = high ? 1 : 0;
  bench.eval();
}

void tick(Vbench& bench) {
  set_clock(bench, false);
  set_clock(bench, true);
}

void reset(Vbench& bench) {
  bench.rst_i = 1;
  for (int i = 0; i < 2048; ++i) tick(bench);
  bench.rst_i = 0;
}

bool write_pins(Vbench& bench, std::uint64_t clocks) {
  std::FILE* pins = fdopen(3, "wb");
  if (pins == nullptr) return false;
  std::vector<std::uint64_t> block(8192);
  for (; clocks > 0; clocks -= block.size()) {
    if (clocks < block.size()) block.resize(clocks);
    for (std::uint64_t& word : block) {
      word = bench.pins_o;
      tick(bench);
    }
    if (std::fwrite(block.data(), sizeof block[0], block.size(), pins) != block.size()) break;
  }
  return std::fclose(pins) == 0 && clocks == 0;
}

#if VM_TRACE
bool write_trace(Vbench& bench, std::uint64_t clocks, double picoseconds, const char* volts_path,
                 const char* trace_path) {
  std::FILE* volts = std::fopen(volts_path, "rb");
  if (volts == nullptr) return false;
  VerilatedFstC trace;
  bench.trace(&trace, 99);
  trace.open(trace_path);
  const auto dump = [&](double clock) {
    trace.dump(static_cast<std::uint64_t>(std::llround(clock * picoseconds)));
  };
  for (std::uint64_t clock = 0; clock < clocks && trace.isOpen(); ++clock) {
    if (std::fread(&bench.volts_i, sizeof bench.volts_i, 1, volts) != 1) break;
    set_clock(bench, true);
    dump(static_cast<double>(clock));
    set_clock(bench, false);
    dump(static_cast<double>(clock) + 0.5);
  }
  const bool whole = trace.isOpen() && std::feof(volts) == 0;
  trace.close();
  return std::fclose(volts) == 0 && whole;
}
#endif

}  // namespace

int main(int argc, char** argv) {
  if (argc < 3) return 2;
  const std::uint64_t clocks = std::strtoull(argv[2], nullptr, 10);
  const std::string plusarg = argv[1];
  work_folder = plusarg.substr(0, plusarg.rfind('/') + 1).erase(0, plusarg.find('=') + 1);
  VerilatedContext context;
  context.commandArgs(argc, argv);
  context.traceEverOn(argc == 6);
  Vbench bench(&context);
  reset(bench);
  bool done = argc == 3 && write_pins(bench, clocks);
#if VM_TRACE
  if (argc == 6) done = write_trace(bench, clocks, std::strtod(argv[3], nullptr), argv[4], argv[5]);
#endif
  bench.final();
  return done ? 0 : 1;
}

// Verilator's C++ follows this file in one unit, so its $readmem comes here.
void read_memory(bool hex, int bits, QData depth, int lowest, const std::string& name, void* memory,
                 QData start, QData end) {
  VL_READMEM_N(hex, bits, depth, lowest, find_memory(name), memory, start, end);
}
#define VL_READMEM_N read_memory
