// A design's core, compiled by Verilator and ready to run.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "common/file_digests.hpp"
#include "sim/run/model/bench.hpp"
#include "sim/run/pin_words.hpp"

namespace colorburst {

class Model {
 public:
  // Throws BadInput for a fault in the user's Verilog. If a tool fails, its log goes in `logs`.
  Model(const Plan& plan, const Generated& generated, fs::path logs,
        const BenchOptions& options = {});

  // Replaces the file that the bench reads.
  void feed(std::string_view stimulus) const;

  // Runs from reset. The first word is the pins on the clock that reset ends. Returns what the
  // Verilog printed.
  std::string run(std::uint64_t clocks, const std::function<void(PinWords)>& take) const;

  // Runs from reset again and writes an FST file. `volts` has a word for volts_i at each clock.
  void trace(std::uint64_t clocks, double picoseconds, const fs::path& volts,
             const fs::path& fst) const;

  // What Verilator thinks of the user's own files.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  // The user's files that it was made from, `include and $readmem too.
  [[nodiscard]] const FileDigests& inputs() const { return inputs_; }

 private:
  [[nodiscard]] std::string stimulus_argument() const;
  void verilate(const Plan& plan, const Generated& generated, const BenchOptions& options);
  std::vector<fs::path> find_memories(const Design& design, const UserModule& module);

  TemporaryFolder work_;
  fs::path logs_;
  fs::path run_folder_;  // where $readmem looks
  fs::path program_;
  std::vector<std::string> warnings_;
  FileDigests inputs_;
};

}  // namespace colorburst
