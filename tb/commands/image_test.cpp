// The image source, from a file to a decoded picture and a bitstream.
#include "common/text.hpp"
#include "tb/support/user.hpp"

namespace colorburst {
namespace {

class ImageSource : public AsUser {
 protected:
  // The RMS difference from the file, as a share of white, at the scale of a few pixels.
  [[nodiscard]] double decoded_error(const std::string& file) const {
    const Outcome outcome =
        tool(split("convert ( " + file +
                       " -resize 648x486 -background black -gravity center -extent 648x486 )"
                       " ( out/picture.png -resize 648x486! ) -scale 54x40! -metric RMSE -compare"
                       " -format %[distortion] info:",
                   ' '));
    return std::stod(outcome.output);
  }
};
using ThoroughImageSource = ImageSource;

TEST_F(ImageSource, TheDecodedPictureIsTheFile) {
  ASSERT_THAT(tool({"convert", example("photo.jpg"), "-rotate", "90", "tall.png"}), ExitsWith(0));
  ASSERT_THAT(tool({"convert", "tall.png", "-flip", "flipped.png"}), ExitsWith(0));
  ASSERT_THAT(colorburst({"sim", example("photo.toml"), "-o", "out", "--input", "tall.png", "--set",
                          "scan=interlaced", "--set", "source.height=200", "--fields", "2"}),
              ExitsWith(0));
  EXPECT_EQ(json("out/plan.json")["image"]["rows"], 200);
  EXPECT_LT(decoded_error("tall.png"), 0.04);
  EXPECT_GT(decoded_error("flipped.png"), 0.08);
}

TEST_F(ThoroughImageSource, ItTakesTheBlockRamThatItIsGivenAndMeetsTiming) {
  ASSERT_THAT(colorburst({"build", example("photo.toml"), "-o", "out", "--set", "board=icestick",
                          "--set", "encoder.kind=delay-line", "--set", "source.block_rams=2"}),
              ExitsWith(0));
  const auto result = json("out/build.json");
  EXPECT_EQ(result["timing_met"], true);
  EXPECT_EQ(result["bram"], json("out/plan.json")["image"]["block_rams"]);
  EXPECT_EQ(result["bram"], 2);
}

}  // namespace
}  // namespace colorburst
