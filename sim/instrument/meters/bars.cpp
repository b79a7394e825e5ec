#include "sim/instrument/meters/bars.hpp"

#include "sim/instrument/dsp/low_pass.hpp"
#include "sim/instrument/dsp/statistics.hpp"

namespace colorburst::instrument {
namespace {

constexpr std::size_t first_hue = 1, last_hue = 6;

struct Reading {
  LineView view;
  std::array<Tone, bar_count> tones;

  [[nodiscard]] double range() const { return tones.front().level - tones.back().level; }
};

double frequency_of(const Identity& identity) {
  return identity.subcarrier ? identity.subcarrier->frequency : identity.standard->subcarrier;
}

Reading read_line(const LineView& view, const Identity& identity) {
  Reading reading{view, {}};
  for (std::size_t bar = 0; bar < bar_count; ++bar) {
    reading.tones[bar] = view.fit_tone(bar_window(identity, bar), frequency_of(identity));
  }
  return reading;
}

// White, six colours that are darker and grow no brighter, then black. Hue plays no part in
// this, so bars of the wrong hues are recognised and then failed.
bool looks_like_bars(const Reading& reading, const Identity& identity) {
  const auto& tones = reading.tones;
  const double range = reading.range();
  if (range < identity.sync_depth || std::abs(tones.back().level) > 0.25 * range) return false;
  if (tones[first_hue].level > tones.front().level - 0.05 * range) return false;
  for (std::size_t bar = 0; bar < bar_count; ++bar) {
    const bool coloured = std::abs(tones[bar].phasor) > 0.07 * range;
    if (coloured != (bar >= first_hue && bar <= last_hue)) return false;
    if (bar > 0 && tones[bar].level > tones[bar - 1].level + 0.08 * range) return false;
  }
  return true;
}

// Drops the lines where a caption or a logo covers part of a bar.
void keep_typical(std::vector<Reading>& readings) {
  for (std::size_t bar = 0; bar < bar_count; ++bar) {
    const auto trim = [&](auto figure) {
      std::vector<double> values;
      values.reserve(readings.size());
      for (const Reading& reading : readings) values.push_back(figure(reading.tones[bar]));
      const double usual = median(values);
      for (double& value : values) value = std::abs(value - usual);
      const double allowed = 6 * quantile(values, 0.75) + 0.002 * readings.front().range();
      std::erase_if(readings, [&](const Reading& reading) {
        return std::abs(figure(reading.tones[bar]) - usual) > allowed;
      });
    };
    trim([](const Tone& tone) { return tone.level; });
    trim([](const Tone& tone) { return tone.residual; });
  }
}

Bar average(const std::vector<Reading>& readings, std::size_t index) {
  Bar bar;
  std::array<double, 2> counts{};
  for (const Reading& reading : readings) {
    const Line& line = *reading.view.line;
    const std::size_t sense = line.v_sense > 0 ? 0 : 1;
    bar.luma += reading.tones[index].level / static_cast<double>(readings.size());
    bar.by_sense[sense] += line.demodulate(reading.tones[index].phasor);
    counts[sense] += 1;
  }
  bar.chroma = (bar.by_sense[0] + bar.by_sense[1]) / (counts[0] + counts[1]);
  for (const std::size_t sense : {0U, 1U}) {
    bar.by_sense[sense] = counts[sense] > 0 ? bar.by_sense[sense] / counts[sense] : bar.chroma;
  }
  return bar;
}

}  // namespace

Interval bar_window(const Identity& identity, std::size_t bar) {
  const Interval active = identity.active_line();
  const double pitch = active.length() / bar_count;
  return Interval{0.23 * pitch, 0.77 * pitch}.after(active.from + static_cast<double>(bar) * pitch);
}

std::optional<Bars> find_bars(const std::vector<LineView>& lines, const Identity& identity) {
  std::vector<Reading> readings;
  for (const LineView& view : lines) {
    if (identity.subcarrier && !view.line->burst) continue;
    const Reading reading = read_line(view, identity);
    if (looks_like_bars(reading, identity)) readings.push_back(reading);
  }
  if (readings.empty() || 4 * readings.size() < lines.size()) return std::nullopt;
  if (readings.size() >= 8) keep_typical(readings);

  Bars found;
  for (std::size_t bar = 0; bar < bar_count; ++bar) found.bars[bar] = average(readings, bar);
  for (const Reading& reading : readings) found.lines.push_back(reading.view);
  const double fall = found.bars[first_hue].luma - found.bars[last_hue].luma;
  found.delay_line = fall < 0.15 * (found.white() - found.black());
  return found;
}

double noise_in_bars(const Bars& bars, const Identity& identity) {
  constexpr double bandwidth = 5.5e6;
  const double rate = bars.lines.front().field->trace.rate;
  const LowPass band(rate, bandwidth, 0.7 * us, 1);
  Tally power;
  for (const LineView& view : thin_out(bars.lines, 96)) {
    const Trace& trace = view.field->trace;
    for (std::size_t bar = first_hue; bar <= last_hue; ++bar) {
      const Interval window = bar_window(identity, bar).after(view.line->start);
      Trace filtered = trace.copy(window);
      std::int64_t index = filtered.first;
      for (float& sample : filtered.samples) sample = band.at_index(trace, index++);
      power.add(
          std::pow(filtered.fit_tone(window, frequency_of(identity), Window::flat).residual, 2));
    }
  }
  // The fit takes three of the window's degrees of freedom, and their share of the noise.
  const double freedom = std::min(2 * bandwidth, rate) * bar_window(identity, 0).length();
  return std::sqrt(power.mean().value_or(0) * freedom / (freedom - 3));
}

}  // namespace colorburst::instrument
