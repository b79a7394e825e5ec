#include "gen/design/standard.hpp"

namespace colorburst {

const std::vector<Standard>& standards() {
  static const std::vector<Standard> table = [] {
    const Frequency rate_525(2'250'000, 143);
    const Frequency rate_625(15'625);
    const Frequency ntsc = rate_525 * Rational(455, 2);
    const Frequency pal = rate_625 * Rational(709'379, 2500);
    const Frequency pal_m = rate_525 * Rational(909, 4);
    const Frequency pal_nc = rate_625 * Rational(573'129, 2500);

    constexpr double ire = 1000.0 / 140;
    const Levels with_setup{-40 * ire, 7.5 * ire, 100 * ire, 40 * ire};
    const Levels without_setup{-40 * ire, 0, 100 * ire, 40 * ire};
    const Levels brazil{-40 * ire, 7.5 * ire, 100 * ire, 100 * ire * 3 / 7};
    const Levels europe{-300, 0, 700, 300};

    // Blanking tolerances are lopsided, so the aim is inside them and not on the nominal edge.
    const auto line_525 = [](double burst_start, double cycles, Frequency subcarrier) {
      return LineTiming{4.7, 2.3, 4.7,   burst_start, cycles * 1e6 / subcarrier.value(),
                        9.3, 1.5, 0.135, 0.135};
    };
    const auto line_625 = [](double cycles, Frequency subcarrier) {
      return LineTiming{4.7,   2.35, 4.7,  5.6, cycles * 1e6 / subcarrier.value(),
                        10.38, 1.56, 0.23, 0.28};
    };
    const double cycle_19 = 19e6 / ntsc.value();

    return std::vector<Standard>{
        {"ntsc", "North America", 525, rate_525, ntsc, false, with_setup,
         line_525(cycle_19, 9, ntsc)},
        {"ntsc-j", "Japan", 525, rate_525, ntsc, false, without_setup, line_525(cycle_19, 9, ntsc)},
        {"ntsc-443", "multi-standard sets", 525, rate_525, pal, false, with_setup,
         line_525(5.3, 10, pal)},
        {"pal",
         "Europe, Australia, China",
         625,
         rate_625,
         pal,
         true,
         europe,
         line_625(10, pal),
         {3, 4e6}},
        {"pal-m", "Brazil", 525, rate_525, pal_m, true, brazil, line_525(5.3, 9, pal_m)},
        {"pal-nc",
         "Argentina; also written pal-n",
         625,
         rate_625,
         pal_nc,
         true,
         europe,
         line_625(9, pal_nc),
         {3, 3.6e6}},
        {"pal-60",
         "PAL sets at 60 Hz",
         525,
         rate_525,
         pal,
         true,
         europe,
         line_525(5.6, 10, pal),
         {3, 4e6}},
    };
  }();
  return table;
}

}  // namespace colorburst
