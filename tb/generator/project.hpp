// A folder with a design's own files in it, and what gen makes of them.
#pragma once

#include <gmock/gmock.h>

#include "common/error.hpp"
#include "gen/generate.hpp"

namespace colorburst {

class InProject : public testing::Test {
 protected:
  void write(const std::string& name, const std::string& text) const {
    write_file(folder_ / name, text);
  }

  [[nodiscard]] std::string read(const std::string& name) const {
    return read_file(folder_ / name);
  }

  [[nodiscard]] Files files_of(const std::string& toml,
                               const std::vector<std::string>& overrides = {}) const {
    const std::string design = "standard = 'ntsc'\n" + toml;
    return generate(make_plan(parse_design(design, folder_ / "tv.toml", overrides))).files;
  }

  [[nodiscard]] std::string refusal_of(const std::string& toml) const {
    try {
      (void)files_of(toml);
    } catch (const BadInput& error) {
      return error.what();
    }
    return "accepted";
  }

 private:
  TemporaryFolder folder_;
};

}  // namespace colorburst
