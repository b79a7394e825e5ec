#include "sim/instrument/receiver/wires.hpp"

#include <algorithm>
#include <utility>

namespace colorburst::instrument {
namespace {

constexpr double opening_length = 22e-3;
constexpr double edge_room = 0.6 * us;  // Left to each edge of a sync pulse.

std::span<float> samples_in(Trace& trace, Interval interval) {
  const std::int64_t from =
      std::clamp(trace.index_at(interval.from), trace.first, trace.end_index());
  const std::int64_t to = std::clamp(trace.index_at(interval.to), from, trace.end_index());
  return {trace.samples.begin() + (from - trace.first), trace.samples.begin() + (to - trace.first)};
}

void subtract(Trace& trace, Interval interval, double level) {
  for (float& sample : samples_in(trace, interval)) sample -= static_cast<float>(level);
}

// Puts each line's back porch at zero, as a set's clamp does.
void clamp_to_porch(Trace& wire, const std::vector<Line>& lines) {
  if (lines.empty()) subtract(wire, wire.extent(), wire.samples.front());
  for (std::size_t n = 0; n < lines.size(); ++n) {
    const Line& line = lines[n];
    const Interval held{n == 0 ? 0 : line.start,
                        n + 1 < lines.size() ? lines[n + 1].start : wire.extent().to + 1 * us};
    subtract(wire, held, wire.mean(clamp_window.after(line.start + line.width), Window::hann));
  }
}

// A set shows nothing that RGB's sync wire carries between the pulses.
void strip_picture(Field& field) {
  for (std::size_t n = 0; n < field.pulses.size(); ++n) {
    const Pulse& pulse = field.pulses[n];
    if (pulse.kind != PulseKind::line) continue;
    const double next = n + 1 < field.pulses.size() ? field.pulses[n + 1].start : 0;
    std::ranges::fill(
        samples_in(field.trace, Interval{pulse.start + pulse.width, next}.inset(edge_room)),
        static_cast<float>(pulse.blanking));
  }
}

double sync_depth_on(const Trace& wire, const std::vector<Line>& lines) {
  Tally depth;
  for (const Line& line : lines)
    depth.add(-wire.mean(Interval{0, line.width}.inset(1 * us).after(line.start), Window::hann));
  return depth.mean().value_or(0);
}

void strip_sync(Trace& wire, const std::vector<Pulse>& pulses) {
  for (const Pulse& pulse : pulses) {
    const Interval held = Interval{0, pulse.width}.inset(-edge_room).after(pulse.start);
    std::ranges::fill(samples_in(wire, held), 0.0F);
  }
}

void add(const Trace& wire, double share, Trace& sum) {
  for (std::size_t n = 0; n < sum.samples.size(); ++n) {
    sum.samples[n] += static_cast<float>(share) * wire.samples[n];
  }
}

}  // namespace

void Wires::Wire::fill_to(std::int64_t index) {
  while (!ended && trace.end_index() < index) {
    ended = !probe.read(filter ? filter->input() : trace.samples);
    if (filter) filter->drain(trace, ended);
  }
}

Trace Wires::Wire::take(const Trace& span) {
  fill_to(span.end_index());
  trace.drop_before(span.first);
  Trace part = span;
  std::int64_t index = part.first;
  for (float& sample : part.samples) sample = trace.sample(index++);
  return part;
}

Wires::Wires(const CheckOptions& options, const Wiring& wiring, double sync_depth)
    : connection_(wiring.connection),
      least_sync_(sync_depth / 10),
      sync_expected_(options.sync_on_rgb) {
  for (std::size_t n = 0; n < wiring.channels.size(); ++n) {
    if (n == sync_wire(connection_)) continue;
    Wire wire{probe_channel(options, wiring.channels[n])};
    wire.fill_to(wire.trace.index_at(opening_length));
    if (VideoFilter::is_needed(wire.trace, sync_depth)) {
      wire.filter.emplace(std::exchange(wire.trace, {wire.trace.rate}));
      wire.filter->drain(wire.trace, wire.ended);
    }
    wires_.push_back(std::move(wire));
  }
}

bool Wires::filtered() const {
  return std::ranges::any_of(wires_, [](const Wire& wire) { return wire.filter.has_value(); });
}

std::array<std::optional<double>, 3> Wires::colour_syncs() const {
  return {colour_syncs_[0].mean(), colour_syncs_[1].mean(), colour_syncs_[2].mean()};
}

// Sync on a colour wire is measured and then removed, or it would add to the sync wire's.
void Wires::take_colour_syncs(Field& field) {
  if (field.lines.empty()) return;
  for (std::size_t n = 0; n < colour_syncs_.size(); ++n) {
    const double depth = sync_depth_on(field.wires[n], field.lines);
    if (depth < least_sync_ && !sync_expected_) continue;
    colour_syncs_[n].add(depth);
    strip_sync(field.wires[n], field.pulses);
  }
}

void Wires::attach(Field& field) {
  for (Wire& wire : wires_) field.wires.push_back(wire.take(field.trace));
  if (connection_ == Connection::s_video) {
    Trace& chroma = field.wires.front();
    subtract(chroma, chroma.extent().inset(-1 * us), chroma.mean(chroma.extent()));
    add(chroma, 1, field.trace);
    return;
  }
  for (Trace& wire : field.wires) clamp_to_porch(wire, field.lines);
  if (connection_ == Connection::rgb) {
    strip_picture(field);
    take_colour_syncs(field);
    add(field.wires[0], luma_weights.red, field.trace);
    add(field.wires[1], luma_weights.green, field.trace);
    add(field.wires[2], luma_weights.blue, field.trace);
  }
}

}  // namespace colorburst::instrument
