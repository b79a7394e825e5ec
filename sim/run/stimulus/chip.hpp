// The converter's side of the bench: what the SystemC model is fed, and what it reports.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "gen/emit/module.hpp"
#include "gen/plan/plan.hpp"
#include "sim/harness/systemc/setup.hpp"

namespace colorburst {

enum class ConverterStatus { locked, no_video, no_clock, other_chip };

// The converter's inner state, which rides above the pins in each word from the model.
struct ConverterProbe {
  static constexpr int bits = 21;

  explicit ConverterProbe(std::uint64_t word) : word_(word >> (64 - bits)) {}

  [[nodiscard]] double chip_phase() const { return field(0, 12) / 4096.0; }  // turns of 3.58 MHz
  [[nodiscard]] ConverterStatus status() const { return ConverterStatus{field(12, 2)}; }
  [[nodiscard]] bool pll_locked() const { return field(14, 1) != 0; }
  [[nodiscard]] bool led() const { return field(15, 1) != 0; }
  [[nodiscard]] bool snap_strobe() const { return field(16, 1) != 0; }
  [[nodiscard]] int snapped() const { return field(17, 4); }

 private:
  [[nodiscard]] int field(int from, int width) const {
    return static_cast<int>(word_ >> from) & ((1 << width) - 1);
  }

  std::uint64_t word_;
};

// Gives the bench the ports that sim/harness/systemc/top.cpp binds. Returns how the core's port
// connects to them, or nothing if it is not one of the chip's.
[[nodiscard]] std::optional<std::string> add_chip_port(Module& bench, const Port& port);

// The Verilog for a ConverterProbe.
[[nodiscard]] std::string converter_probe(const Design& design, const std::vector<Port>& ports);

// `input` in the nearest of the chip's colours, or else a chart of all fifteen.
[[nodiscard]] ChipPicture chip_picture(const std::optional<fs::path>& input);

[[nodiscard]] ChipSetup chip_setup(const Plan& plan, const ChipConditions& conditions,
                                   const ChipPicture& picture);

// For Model::feed.
[[nodiscard]] std::string chip_stimulus(const ChipSetup& setup);

// Follows the converter's status through a run.
class LockWatch {
 public:
  void see(std::uint64_t word);
  [[nodiscard]] ConverterStatus status() const { return status_; }
  [[nodiscard]] std::uint64_t since() const { return since_; }  // the clock of its last change
  [[nodiscard]] std::string account(double hertz) const;

 private:
  ConverterStatus status_ = ConverterStatus::no_video;
  std::uint64_t clock_ = 0;
  std::uint64_t since_ = 0;
};

}  // namespace colorburst
