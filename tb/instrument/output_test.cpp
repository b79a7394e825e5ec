// report.json and the table.
#include <nlohmann/json.hpp>

#include "tb/instrument/bench.hpp"

namespace colorburst::instrument {
namespace {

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
  EXPECT_EQ(json["diagnoses"][0]["id"], "sync-width");
  EXPECT_THAT(to_table(report), testing::HasSubstr("Diagnosis: sync-width"));
  const auto& table = json["measurements"];
  EXPECT_EQ(table["sync_width"]["pass"], false);
  EXPECT_EQ(table["sync_width"]["unit"], "µs");
  EXPECT_NEAR(table["sync_width"]["min"].get<double>(), 4.6, 1e-9);
  EXPECT_EQ(table["hue_error"]["pass"], true);
  EXPECT_TRUE(table["sync_tip"]["max"].is_null());
  EXPECT_TRUE(table["lines_per_field"]["value"].is_null());
  EXPECT_TRUE(table["lines_per_field"]["pass"].is_null());
  EXPECT_THAT(table["lines_per_field"]["reason"].get<std::string>(),
              testing::HasSubstr("vertical"));
}

}  // namespace
}  // namespace colorburst::instrument
