// A test fixture that connects the synthesiser to the instrument, through a file.
#pragma once

#include <gmock/gmock.h>

#include <cmath>

#include "sim/instrument/check.hpp"
#include "tb/instrument/synthesiser.hpp"

namespace colorburst::instrument {

using synthesiser::broadcast;
using synthesiser::Signal;
using synthesiser::typewriter;

class Bench : public testing::Test {
 protected:
  void record(const Signal& signal) {
    synthesiser::write_sound_file(options.capture, {render(signal)}, signal.rate);
    // A WAV header holds only whole numbers.
    if (signal.rate != std::round(signal.rate)) options.rate = signal.rate;
  }
  void measure() { report = check(options); }
  void measure(const Signal& signal) {
    record(signal);
    measure();
  }

  [[nodiscard]] double value(std::string_view name) const {
    return report.at(name).value.value_or(NAN);
  }
  [[nodiscard]] std::vector<std::string> failures() const {
    std::vector<std::string> names;
    for (const Measurement& row : report.measurements) {
      if (row.failed()) names.push_back(row.name);
    }
    return names;
  }
  [[nodiscard]] std::vector<std::string> diagnoses() const {
    std::vector<std::string> ids;
    ids.reserve(report.diagnoses.size());
    for (const Diagnosis& diagnosis : report.diagnoses) ids.push_back(diagnosis.id);
    return ids;
  }
  void expect_pass() const {
    EXPECT_TRUE(report.pass()) << report.standard << " failed "
                               << testing::PrintToString(failures());
  }
  void TearDown() override {
    if (HasFailure()) std::fputs(to_table(report).c_str(), stdout);
  }

  TemporaryFolder folder;
  CheckOptions options{.capture = folder / "capture.wav"};
  Report report;
};

template <typename Parameter>
class BenchWith : public Bench, public testing::WithParamInterface<Parameter> {};

}  // namespace colorburst::instrument
