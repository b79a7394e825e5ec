#include "sim/instrument/meters/staircase.hpp"

#include "sim/instrument/dsp/statistics.hpp"

namespace colorburst::instrument {
namespace {

constexpr std::size_t tread_count = 6;

// The stretches over which luma holds still under a steady subcarrier.
std::vector<Interval> modulated_plateaus(const Components& parts, double sync_depth) {
  const double reach = 0.5 * us, step = 0.15 * sync_depth;
  std::vector<Interval> plateaus;
  bool open = false;
  for (std::int64_t n = parts.luma.first; n < parts.luma.end_index(); ++n) {
    const double time = parts.luma.time_of(n), early = time - reach, late = time + reach;
    const bool still = std::abs(parts.luma.at(late) - parts.luma.at(early)) < step &&
                       std::abs(parts.chroma_at(late) - parts.chroma_at(early)) < step &&
                       std::abs(parts.chroma_at(time)) > step;
    if (still && !open) plateaus.push_back({time, time});
    if (still) plateaus.back().to = time;
    open = still;
  }
  std::erase_if(plateaus, [](Interval plateau) { return plateau.length() < 1.2 * us; });
  return plateaus;
}

// Even risers under much the same colour, which sets it apart from colour bars in reverse.
bool is_staircase(std::span<const Interval> treads, const Components& parts, double sync_depth) {
  const auto level = [&](std::size_t n) { return parts.luma.mean(treads[n]); };
  const double riser = (level(tread_count - 1) - level(0)) / (tread_count - 1);
  for (std::size_t n = 1; n < tread_count; ++n) {
    const Phasor change = parts.chroma_at(treads[n].middle()) / parts.chroma_at(treads[0].middle());
    if (std::abs(level(n) - level(n - 1) - riser) > 0.4 * riser) return false;
    if (std::abs(std::arg(change)) > 45 * degree) return false;
  }
  return riser > 0.2 * sync_depth;
}

Linearity measure(std::span<const Interval> treads, const Band& band, double frequency) {
  std::array<Tone, tread_count> sums{};
  for (const LineView& view : band) {
    std::array<Tone, tread_count> tones{};
    Phasor whole;
    for (std::size_t n = 0; n < tread_count; ++n) {
      tones[n] = view.fit_tone(treads[n].inset(treads[n].length() / 10), frequency);
      whole += tones[n].phasor;
    }
    // Each line is its own reference, so the burst's noise plays no part.
    for (std::size_t n = 0; n < tread_count; ++n) {
      sums[n].level += tones[n].level;
      sums[n].phasor += tones[n].phasor * std::polar(1.0, -std::arg(whole));
    }
  }
  Tally gain, phase, riser;
  for (std::size_t n = 0; n < tread_count; ++n) {
    gain.add(std::abs(sums[n].phasor / sums[0].phasor));
    phase.add(std::arg(sums[n].phasor));
    if (n > 0) riser.add(sums[n].level - sums[n - 1].level);
  }
  return {100 * gain.spread(), phase.spread() / degree,
          100 * riser.spread() / riser.max().value_or(1)};
}

// A phase error in the channel keeps its sign through the PAL switch, and one in the encoder does
// not. Mixing the two kinds of line would cancel one or the other, so the worse kind is taken.
Linearity measure_each_sense(std::span<const Interval> treads, const Band& band, double frequency) {
  Linearity worst{};
  for (const int sense : {1, -1}) {
    Band lines = band;
    std::erase_if(lines, [&](const LineView& view) { return view.line->v_sense != sense; });
    if (lines.empty()) continue;
    const Linearity one = measure(treads, lines, frequency);
    worst = {std::max(worst.gain, one.gain), std::max(worst.phase, one.phase),
             std::max(worst.luma, one.luma)};
  }
  return worst;
}

}  // namespace

std::optional<Linearity> measure_staircase(const Band& band, const Components& parts,
                                           const Identity& identity) {
  const std::vector<Interval> plateaus = modulated_plateaus(parts, identity.sync_depth);
  for (std::size_t first = 0; first + tread_count <= plateaus.size(); ++first) {
    const auto treads = std::span(plateaus).subspan(first, tread_count);
    if (is_staircase(treads, parts, identity.sync_depth)) {
      return measure_each_sense(treads, band, identity.carrier());
    }
  }
  return std::nullopt;
}

}  // namespace colorburst::instrument
