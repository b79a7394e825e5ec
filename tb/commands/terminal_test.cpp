#include <set>
#include <sstream>

#include "common/text.hpp"
#include "tb/support/user.hpp"

namespace colorburst {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

const std::vector<std::string> quadrature_pal{"encoder.kind=quadrature", "standard=pal",
                                              "board=icebreaker"};

// Without case or punctuation.
std::multiset<std::string> words_of(std::string text) {
  for (char& letter : text)
    letter = std::isalpha(static_cast<unsigned char>(letter)) != 0 ? letter : ' ';
  std::istringstream words(lower(text));
  return {std::istream_iterator<std::string>(words), {}};
}

class Typewriter : public AsUser {
 protected:
  [[nodiscard]] Outcome with(const std::string& command, const std::vector<std::string>& settings,
                             std::vector<std::string> arguments = {}) const {
    arguments.insert(arguments.begin(), {command, example("terminal.toml"), "-o", "out"});
    for (const std::string& setting : settings)
      arguments.insert(arguments.end(), {"--set", setting});
    return colorburst(arguments);
  }

  // The share of the words on these pages that Tesseract reads back from the screen.
  [[nodiscard]] double legible(const std::vector<std::string>& settings,
                               const std::vector<std::string>& pages) const {
    double found = 0;
    double words = 0;
    for (const std::string& page : pages) {
      std::multiset<std::string> seen = words_of(read_back(settings, page));
      for (const std::string& word : words_of(page)) {
        found += seen.extract(word).empty() ? 0 : 1;
        ++words;
      }
    }
    std::cout << found << " of " << words << " words\n";
    return found / words;
  }

  static std::vector<std::string> prose() {
    return {read_file(SOURCE_DIR "/tb/commands/prose.txt")};
  }

  // The font was tuned on the prose, and not on this.
  [[nodiscard]] std::vector<std::string> apache_licence() const {
    const std::string script = R"(tr -s ' \n' ' ' <"$0" | fold -sw 39 | sed 's/^ //; s/ $//')";
    const Outcome text = tool({"sh", "-c", script, "/usr/share/common-licenses/Apache-2.0"});
    EXPECT_THAT(text.output, HasSubstr("irrevocable"));
    std::vector<std::string> pages;
    int lines = 0;
    for (const std::string& line : split(trim(text.output), '\n')) {
      if (lines++ % 23 == 0) pages.emplace_back();
      pages.back() += line + "\n";
    }
    return pages;
  }

 private:
  [[nodiscard]] std::string read_back(const std::vector<std::string>& settings,
                                      const std::string& text) const {
    write("in.txt", "\033[2J\033[H" + text + "\033[40G");
    EXPECT_THAT(with("sim", settings, {"--input", "in.txt", "--fields", "2"}), ExitsWith(0));
    EXPECT_THAT(read("out/screen.txt"), testing::StartsWith(text));
    EXPECT_THAT(tool({"convert", "out/picture.png", "-colorspace", "Gray", "-negate", "-resize",
                      "150%x200%", "page.png"}),
                ExitsWith(0));
    EXPECT_THAT(tool({"env", "OMP_THREAD_LIMIT=1", "tesseract", "page.png", "page", "--psm", "6"}),
                ExitsWith(0));
    return read("page.txt");
  }
};
using ThoroughTypewriter = Typewriter;

TEST_F(Typewriter, TesseractReadsTheDelayLinesPicture) { EXPECT_GE(legible({}, prose()), 0.95); }

TEST_F(ThoroughTypewriter, TesseractReadsTheQuadratureEncodersPalPicture) {
  EXPECT_GE(legible(quadrature_pal, prose()), 0.95);
}

TEST_F(ThoroughTypewriter, TesseractReadsTheApacheLicenceFromTheDelayLine) {
  EXPECT_GE(legible({}, apache_licence()), 0.95);
}

TEST_F(ThoroughTypewriter, TesseractReadsTheApacheLicenceInPal) {
  EXPECT_GE(legible(quadrature_pal, apache_licence()), 0.95);
}

TEST_F(Typewriter, ShowsABannerAtPowerUp) {
  ASSERT_THAT(with("sim", {}, {"--fields", "1"}), ExitsWith(0));
  EXPECT_THAT(read("out/screen.txt"), AllOf(HasSubstr("colorburst"), HasSubstr("115200 baud")));
}

TEST_F(ThoroughTypewriter, FitsAnIcestickInSixHundredCells) {
  ASSERT_THAT(with("build", {}), ExitsWith(0));
  EXPECT_LE(json("out/build.json").at("logic_cells"), 600);
  EXPECT_EQ(json("out/build.json").at("timing_met"), true);
  EXPECT_THAT(read("out/colorburst_top.pcf"), HasSubstr("rx_i 9 "));
}

TEST_F(Typewriter, WarnsOfDotsThatColourCannotCarry) {
  EXPECT_THAT(with("gen", {"source.columns=48"}).output, Not(HasSubstr("warning")));
  EXPECT_THAT(with("gen", {"source.columns=64"}).output,
              AllOf(HasSubstr("warning"), HasSubstr("monochrome"), HasSubstr("s-video")));
  EXPECT_THAT(with("gen", {"source.columns=80", "encoder.monochrome=true"}).output,
              AllOf(HasSubstr("Wrote"), Not(HasSubstr("warning"))));
}

TEST_F(Typewriter, SaysWhatWouldFit) {
  const std::string large = "source.font=/usr/share/consolefonts/Lat15-Terminus32x16.psf.gz";
  write("junk.psf", "not a font");
  for (const auto& [settings, advice] :
       std::vector<std::pair<std::vector<std::string>, std::string>>{
           {{large}, "a font of up to 16 by"},
           {{large, "source.columns=80"}, "64 columns or fewer"},
           {{"source.font=" + (folder() / "junk.psf").string()}, "PSF"},
           {{"source.columns=50"}, "32, 40, 48, 64 or 80"},
           {{"source.rows=25"}, "room for 24"},
           {{"source.baud=12000000"}, "can receive up to"},
           {{"source.banner=" + std::string(41, 'x')}, "of 40 characters"},
           {{"source.pins.rx_i=pmod_1"}, "taken by the video"}}) {
    const Outcome outcome = with("gen", settings);
    EXPECT_THAT(outcome, ExitsWith(2));
    EXPECT_THAT(outcome.output, HasSubstr(advice));
  }
}

}  // namespace
}  // namespace colorburst
