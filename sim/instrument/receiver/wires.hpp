// Reads the wires that carry no sync, in step with the receiver that reads the one that does.
#pragma once

#include "sim/instrument/capture/probe.hpp"
#include "sim/instrument/dsp/statistics.hpp"
#include "sim/instrument/receiver/field.hpp"
#include "sim/instrument/receiver/feed.hpp"
#include "sim/instrument/receiver/wiring.hpp"

namespace colorburst::instrument {

class Wires {
 public:
  Wires(const CheckOptions& options, const Wiring& wiring, double sync_depth);

  // Fills in the field's `wires`, and completes its `trace`. Fields must come in order.
  void attach(Field& field);
  [[nodiscard]] bool filtered() const;
  // The depth of sync on red, green and blue, for those that carry it or are expected to.
  [[nodiscard]] std::array<std::optional<double>, 3> colour_syncs() const;

 private:
  struct Wire {
    Probe probe;
    Trace trace{probe.rate()};
    std::optional<VideoFilter> filter{};
    bool ended = false;

    void fill_to(std::int64_t index);
    [[nodiscard]] Trace take(const Trace& span);
  };

  void take_colour_syncs(Field& field);

  Connection connection_;
  double least_sync_;
  bool sync_expected_;
  std::array<Tally, 3> colour_syncs_{};
  std::vector<Wire> wires_;
};

// A component signal's colour, given how to read a level from one of the field's traces.
template <typename Reader>
Phasor component_chroma(Connection connection, const Field& field, Reader read) {
  // Y is not among YPbPr's `wires`, and has no part in its chroma.
  WireLevels levels{};
  const std::size_t first = levels.size() - field.wires.size();
  for (std::size_t n = first; n < levels.size(); ++n) levels[n] = read(field.wires[n - first]);
  return from_wires(connection, levels).chroma;
}

}  // namespace colorburst::instrument
