// Reads the wires that carry no sync, in step with the receiver that reads the one that does.
#pragma once

#include "sim/instrument/dsp/statistics.hpp"
#include "sim/instrument/receiver/feed.hpp"
#include "sim/instrument/receiver/field.hpp"
#include "sim/instrument/receiver/wiring.hpp"

namespace colorburst::instrument {

class Wires {
 public:
  Wires(const CaptureFile& file, const Wiring& wiring, double sync_depth);

  // Fills in the field's `wires`, and completes its `trace`. Fields must come in order.
  void attach(Field& field);
  [[nodiscard]] bool filtered() const;
  // The depth of sync on red, green and blue, for those that carry it or are expected to.
  [[nodiscard]] std::array<std::optional<double>, 3> colour_syncs() const;

 private:
  void take_colour_syncs(Field& field);

  Connection connection_;
  double least_sync_;
  bool sync_expected_;
  std::array<Tally, 3> colour_syncs_{};
  std::vector<Feed> feeds_;
};

}  // namespace colorburst::instrument
