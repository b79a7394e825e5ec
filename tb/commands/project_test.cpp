// The files that take the core into someone else's project, read by the real tools.
#include <sstream>

#include "common/text.hpp"
#include "tb/support/user.hpp"

namespace colorburst {
namespace {

using testing::HasSubstr;

using Project = AsUser;

TEST_F(Project, FuseSocLintsTheCore) {
  ASSERT_THAT(colorburst({"gen", example("core.toml"), "-o", "tv"}), ExitsWith(0));
  const std::vector<std::string> lint{
      "env",
      "XDG_CACHE_HOME=" + folder().string(),
      user_folder("XDG_DATA_HOME", ".local/share") / "fusesoc/bin/fusesoc",
      "--cores-root",
      "tv",
      "run",
      "--target",
      "lint",
      "::colorburst"};
  EXPECT_THAT(tool(lint), ExitsWith(0));
  write("tv/cb_mixer.v", "module cb_mixer; broken");
  EXPECT_THAT(tool(lint).output, HasSubstr("%Error"));
}

TEST_F(Project, TheTemplateAndFileListCompileTogether) {
  ASSERT_THAT(colorburst({"gen", example("core.toml"), "-o", "."}), ExitsWith(0));
  write("mine.v", "module mine;\n`include \"instance.vh\"\nendmodule\n");
  const Outcome outcome =
      tool({"iverilog", "-Wall", "-o", "a.vvp", "-s", "mine", "-f", "files.f", "mine.v"});
  EXPECT_THAT(outcome, ExitsWith(0));
  EXPECT_EQ(outcome.output, "");
}

TEST_F(Project, TheManPageHasEveryCommandAndItsOptions) {
  const std::string page = colorburst({"--man"}).output;
  EXPECT_THAT(page, testing::StartsWith(".TH COLORBURST 1"));
  EXPECT_THAT(page, HasSubstr("EXIT STATUS"));
  for (const std::string& command : split("init list gen sim wave check build flash", ' ')) {
    const std::size_t start = page.find(".SS " + command);
    ASSERT_NE(start, std::string::npos) << command;
    const std::string section = page.substr(start, page.find("\n.S", start) - start);
    std::istringstream help(replace_all(colorburst({command, "--help"}).output, ",", " "));
    for (std::string word; help >> word;) {
      if (!word.starts_with("--") || word == "--help") continue;
      EXPECT_THAT(section, HasSubstr(replace_all(word, "-", "\\-"))) << command;
    }
  }
  EXPECT_THAT(colorburst({"--version"}).output, testing::MatchesRegex("colorburst [0-9.]+\n"));
}

}  // namespace
}  // namespace colorburst
