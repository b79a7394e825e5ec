#include "common/files.hpp"

#include <gtest/gtest.h>

#include <fstream>

#include "common/error.hpp"
#include "common/text.hpp"

namespace colorburst {
namespace {

using namespace std::string_literals;

TEST(Files, TextReadsTheSameInEveryEncoding) {
  const TemporaryFolder folder;
  for (const std::string& bytes :
       {"a\xC2\xB5\n"s, "\xEF\xBB\xBF\x61\xC2\xB5\r\n"s, "\xFF\xFE\x61\0\xB5\0\r\0\n\0"s,
        "\xFE\xFF\0a\0\xB5\0\n"s, "a\0\xB5\0\n\0"s, "a\xC2\xB5\r"s}) {
    write_file(folder / "text", bytes);
    EXPECT_EQ(read_text(folder / "text"), "a\xC2\xB5\n");
  }
}

TEST(Files, AnAbandonedWriteLeavesTheOldFileAndNothingElse) {
  const TemporaryFolder folder;
  write_file(folder / "file", "old");
  {
    const PendingFile pending(folder / "file");
    std::ofstream(pending.path()) << "half";
  }
  EXPECT_EQ(read_file(folder / "file"), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
}

TEST(Files, MissingOversizedAndFolderAreBadInput) {
  const TemporaryFolder folder;
  write_file(folder / "big", std::string(2049, 'x'));
  EXPECT_THROW((void)read_file(folder / "big", 2048), BadInput);
  EXPECT_THROW((void)read_file(folder / "absent"), BadInput);
  EXPECT_THROW((void)read_file(folder.path()), BadInput);
}

// YAML ends a comment at U+0085 and U+2028. Neither it nor XML takes Latin-1 or U+FFFF.
TEST(Text, OneLineSuitsYamlAndXml) {
  EXPECT_EQ(one_line("a\n\u0085\u2028\u2029b"), "a    b");
  EXPECT_EQ(one_line("caf\xE9.v \uFFFF"), "caf\uFFFD.v \uFFFD");
  EXPECT_EQ(one_line("café 📺"), "café 📺");
}

TEST(Text, TheNearestNameIgnoresCaseAndHyphens) {
  EXPECT_EQ(fold("PAL-M"), fold("pal m"));
  EXPECT_EQ(nearest("standrad", {"scan", "standard", "board"}), "standard");
  EXPECT_EQ(suggest("ntcs", {"ntsc", "pal"}), R"(Did you mean "ntsc"? The choices are ntsc, pal.)");
  EXPECT_EQ(suggest("secam", {"ntsc", "pal"}), "The choices are ntsc, pal.");
}

}  // namespace
}  // namespace colorburst
