// The user's machine: links, permissions, and variables that are unset or left over.
#include <pwd.h>
#include <unistd.h>

#include "tb/support/user.hpp"

namespace colorburst {
namespace {

using testing::HasSubstr;

class Surroundings : public AsUser {
 protected:
  // Bound by permissions, even as root. $0 is colorburst and $1 the classic example.
  [[nodiscard]] Outcome shell(const std::string& script) const {
    std::vector<std::string> words{"bash", "-c", script, COLORBURST_PROGRAM,
                                   example("classic.toml")};
    const std::string drop = "-dac_override,-dac_read_search";
    if (geteuid() == 0)
      words.insert(words.begin(), {"setpriv", "--bounding-set", drop, "--inh-caps", drop});
    return tool(words);
  }
};

TEST_F(Surroundings, TheParentOfALinkedFolderIsItsRealOne) {
  write("disk/tv/tv.toml",
        "standard = 'ntsc'\nboard = 'icebreaker'\nsource.files = ['../mine.v']\n"
        "encoder.kind = 'delay-line'\n");
  const std::string ports =
      " (input wire clk_i, output wire [2:0] hue_o, output wire [1:0] luma_o);"
      " assign {hue_o, luma_o} = 5'd5; endmodule\n";
  write("disk/mine.v", "module right" + ports);
  write("mine.v", "module wrong" + ports);
  fs::create_directory_symlink("disk/tv", folder() / "link");
  ASSERT_THAT(colorburst({"build", "link/tv.toml", "-o", "out"}), ExitsWith(0));
  EXPECT_THAT(read("out/colorburst_core.v"), HasSubstr("right "));

  fs::copy_file(example("photo.jpg"), folder() / "disk/photo.jpg");
  fs::copy_file(example("photo.toml"), folder() / "disk/tv/photo.toml");
  EXPECT_THAT(colorburst({"gen", "link/photo.toml", "--set", "source.file=../photo.jpg"}),
              ExitsWith(0));
}

TEST_F(Surroundings, TheTemporaryFolderMayHaveAnyName) {
  EXPECT_THAT(shell(R"(export TMPDIR='a b;$c"#' && mkdir "$TMPDIR" &&
    "$0" sim "$1" -o out --fields 1 --trace && "$0" build "$1" -o out && rmdir "$TMPDIR")"),
              ExitsWith(0));
}

TEST_F(Surroundings, AMissingTemporaryFolderIsNamed) {
  const Outcome outcome = shell(R"(TMPDIR=$PWD/absent "$0" sim "$1")");
  EXPECT_THAT(outcome, ExitsWith(3));
  EXPECT_THAT(outcome.output, HasSubstr("Set TMPDIR"));
}

TEST(SurroundingsDeathTest, WithoutHomeTheAccountsOwnIsUsed) {
  const passwd* account = getpwuid(getuid());
  const fs::path home = account != nullptr ? account->pw_dir : "/";
  const auto in_child = [&] {
    unsetenv("HOME");
    std::_Exit(user_folder("NO_SUCH_VARIABLE", ".cache") == home / ".cache/colorburst" ? 0 : 1);
  };
  EXPECT_EXIT(in_child(), testing::ExitedWithCode(0), "");
}

TEST_F(Surroundings, ALeftOverVariableIsNamed) {
  EXPECT_THAT(shell(R"(VERILATOR_ROOT=/gone "$0" sim "$1")").output,
              testing::ContainsRegex("/gone/.*not found.*VERILATOR_ROOT is set"));
  EXPECT_THAT(shell(R"(PYTHONHOME=/gone "$0" build "$1")").output, HasSubstr("PYTHONHOME is set"));
}

TEST_F(Surroundings, APythonToolIsQuotedByItsLastException) {
  mock("verilator",
       "printf '%s\\n' 'Traceback (most recent call last):' 'FileNotFoundError: a' "
       "'PermissionError: b'; exit 1");
  EXPECT_THAT(with_mocks({"sim", example("classic.toml")}).output, HasSubstr("PermissionError: b"));
}

TEST_F(Surroundings, AnUnreadableCacheEntryIsMadeAgain) {
  EXPECT_THAT(shell(R"(export COLORBURST_CACHE=cache; "$0" sim "$1" --fields 1 &&
    chmod 0 cache/model-* && "$0" sim "$1" --fields 1)"),
              ExitsWith(0));
}

TEST_F(Surroundings, ABadOutputFolderIsRefusedBeforeAnyToolRuns) {
  write("file", "");
  ASSERT_THAT(shell("mkdir -m 555 locked"), ExitsWith(0));
  for (const std::string command : {"gen", "sim", "wave", "build", "flash --dry-run"}) {
    const auto into = [&](const char* output) {
      return shell(R"(PATH=/none "$0" )" + command + R"( "$1" -o )" + output);
    };
    EXPECT_THAT(into("file").output, HasSubstr("file: cannot make this folder")) << command;
    EXPECT_THAT(into("locked/new"), ExitsWith(2)) << command;
    EXPECT_THAT(into("locked").output, HasSubstr("locked: cannot write in")) << command;
  }
}

TEST_F(Surroundings, AClosedFolderIsNotCalledMissing) {
  ASSERT_THAT(shell("mkdir -m 0 closed"), ExitsWith(0));
  for (const std::string command : {"check", "init", "gen"}) {
    EXPECT_THAT(shell(R"("$0" )" + command + " closed/name").output,
                testing::ContainsRegex("^error: closed/name: .*Permission denied"));
  }
  fs::remove(folder() / "closed");
}

}  // namespace
}  // namespace colorburst
