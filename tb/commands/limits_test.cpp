// Each limit that the manual states is refused, with the limit named and nothing written.
#include <fmt/core.h>

#include <array>

#include "common/text.hpp"
#include "tb/support/user.hpp"

namespace colorburst {
namespace {

class Limits : public AsUser {
 protected:
  void expect_refusal(const std::vector<std::string>& command, const std::string& cause) const {
    const Outcome outcome = colorburst(command);
    EXPECT_THAT(outcome, ExitsWith(2)) << cause;
    EXPECT_THAT(outcome.output, testing::HasSubstr(cause));
    EXPECT_FALSE(exists("out")) << cause;
  }
  void write_zeros(const std::string& name, std::size_t bytes) const {
    write(name, "");
    fs::resize_file(folder() / name, bytes);
  }
};

TEST_F(Limits, OfADesignAndItsFiles) {
  std::string keys;
  for (int n = 0; n <= 2000; ++n) keys += fmt::format("key{} = 1\n", n);
  write_zeros("huge", (256U << 20U) + 1);
  write("loop.toml", "extends = 'loop.toml'");
  for (int n = 1; n <= 8; ++n)
    write(fmt::format("{}.toml", n), fmt::format("extends = '{}.toml'", n + 1));
  const std::string bare = "standard = 'ntsc'\nclock = '27 MHz'\n";
  const std::vector<std::array<std::string, 2>> cases{
      {std::string(1U << 21U, '#'), "1024 KiB"},
      {keys, "2000 keys"},
      {"a = " + std::string(100'000, '['), "depth of 256"},
      {"a" + replace_all(std::string(50'000, 'x'), "x", ".a") + " = 1", "200 dots"},
      {"standard = 'ntsc'\nboard = 'loop.toml'", "extend each other"},
      {"standard = 'ntsc'\nboard = '1.toml'", "more than 8 in a chain"},
      {bare + "source.files = ['huge']", "65536 KiB"},
      {bare + "source.kind = 'terminal'\nsource.font = 'huge'", "32768 KiB"},
      {bare + "source.file = 'huge'", "262144 KiB"}};
  for (const auto& [design, cause] : cases) {
    write("tv.toml", design);
    expect_refusal({"gen", "tv.toml"}, cause);
  }
}

TEST_F(Limits, OfASimulationsInputs) {
  write_zeros("text", (256U << 10U) + 1);
  expect_refusal({"sim", example("terminal.toml"), "--input", "text"}, "256 KiB");

  // A PNG's signature and header, 16,385 pixels wide, and the start of its data.
  write("wide.png", std::string("\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\x40\x01\0\0\0\1\x08\0\0\0\0"
                                "crc.\0\0\0\0IDAT",
                                41));
  expect_refusal({"sim", example("core.toml"), "--input", "wide.png"}, "16384");

  // A Sun audio file of two 16-bit samples at 768,001 Hz.
  write("fast.au", std::string(".snd\0\0\0\x18\0\0\0\4\0\0\0\3\0\x0B\xB8\x01\0\0\0\1\0\0\0\0", 28));
  expect_refusal({"sim", example("rf.toml"), "--audio", "fast.au"}, "768");
}

// A field of the classic design is 262 lines of 1716 clocks, at 4 samples of 4 bytes each: 556 of
// them make 4 GB, and two are kept in hand.
TEST_F(Limits, OfFields) {
  for (const char* fields : {"0", "555"})
    expect_refusal({"sim", example("classic.toml"), "--fields", fields}, "use 1 to 554");
}

TEST_F(Limits, OfACsvHeader) {
  write("scope.csv", replace_all(std::string(1001, 'x'), "x", "Model,DS1054Z\n") +
                         replace_all(std::string(100, 'x'), "x", "0.5,0.1\n"));
  expect_refusal({"check", "scope.csv", "-o", "out"}, "1000");
}

}  // namespace
}  // namespace colorburst
