// The decoded picture, report.json and the table.
#include <nlohmann/json.hpp>

#include "sim/instrument/analysis.hpp"
#include "sim/instrument/television.hpp"
#include "tb/instrument/bench.hpp"

namespace colorburst::instrument {
namespace {

class Television : public Bench {
 protected:
  void watch(const Signal& signal) {
    record(signal);
    const Analysis analysis = analyse(options);
    picture = decode_picture(analysis.fields, analysis.identity);
  }
  [[nodiscard]] std::uint32_t bar_colour(int bar, int row) const {
    const int index = row * picture.width + picture.width * (2 * bar + 1) / 16;
    return picture.pixels[static_cast<std::size_t>(index)];
  }
  void expect_colour(int bar, std::uint32_t wanted, double tolerance) const {
    for (int row = 200; row < 204; ++row) {
      for (const unsigned shift : {0U, 8U, 16U}) {
        EXPECT_NEAR(bar_colour(bar, row) >> shift & 255U, wanted >> shift & 255U, tolerance)
            << "bar " << bar << ", row " << row;
      }
    }
  }
  Picture picture;
};

TEST_F(Television, ShowsTheBarsInTheirColours) {
  for (const char* standard : {"ntsc", "pal", "pal-m"}) {
    Signal signal = broadcast(standard);
    signal.lines = signal.lines_in(2);
    watch(signal);
    EXPECT_EQ(picture.width * 3, picture.height * 4);
    int bar = 0;
    for (const std::uint32_t colour :
         {0xFFFFFFU, 0xBFBF00U, 0x00BFBFU, 0x00BF00U, 0xBF00BFU, 0xBF0000U, 0x0000BFU, 0x000000U}) {
      expect_colour(bar++, colour, 3);
    }
  }
}

TEST_F(Television, ThePalDelayLineHidesHanoverBars) {
  Signal signal = broadcast("pal");
  // Unswitched, the blue bar decodes 26° apart on alternate lines until they are averaged.
  signal.picture_v_sense = [](int) { return 1; };
  watch(signal);
  expect_colour(6, bar_colour(6, 200), 1);
}

TEST_F(Television, KillsColourWithoutABurst) {
  Signal signal = broadcast("ntsc");
  signal.burst_level = 0;
  watch(signal);
  for (int bar = 0; bar < 8; ++bar) {
    const std::uint32_t pixel = bar_colour(bar, 200);
    EXPECT_EQ(pixel, (pixel & 255U) * 0x010101U);
  }
  expect_colour(0, 0xFFFFFF, 1);
}

TEST_F(Bench, WritesTheReportAndThePicture) {
  Signal signal = broadcast("ntsc");
  signal.start_line = 100;
  signal.lines = 40;
  signal.sync_width = 4.55;
  options.folder = folder / "out";
  measure(signal);
  EXPECT_THAT(read_file(folder / "out/picture.png"), testing::StartsWith("\x89PNG"));
  EXPECT_THAT(to_table(report), testing::ContainsRegex("FAIL +sync_width +4.5.* 4.6 to 4.8"));

  const auto json = nlohmann::json::parse(read_file(folder / "out/report.json"));
  EXPECT_EQ(json["format"], 1);
  EXPECT_EQ(json["standard"], "ntsc");
  EXPECT_EQ(json["pass"], false);
  const auto& rows = json["measurements"];
  EXPECT_EQ(rows["sync_width"]["pass"], false);
  EXPECT_EQ(rows["sync_width"]["unit"], "µs");
  EXPECT_NEAR(rows["sync_width"]["min"].get<double>(), 4.6, 1e-9);
  EXPECT_EQ(rows["hue_error"]["pass"], true);
  EXPECT_TRUE(rows["sync_tip"]["max"].is_null());
  EXPECT_TRUE(rows["lines_per_field"]["value"].is_null());
  EXPECT_TRUE(rows["lines_per_field"]["pass"].is_null());
  EXPECT_THAT(rows["lines_per_field"]["reason"].get<std::string>(), testing::HasSubstr("vertical"));
}

}  // namespace
}  // namespace colorburst::instrument
