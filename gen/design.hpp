// A design file, validated and with its defaults filled in.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/files.hpp"
#include "gen/board.hpp"
#include "gen/settings.hpp"
#include "gen/standard.hpp"
#include "gen/user_module.hpp"

namespace colorburst {

enum class Profile { tvt, broadcast };
enum class Scan { progressive, interlaced };
enum class SourceKind { bars, pixels };
enum class EncoderKind { delay_line };
enum class Signal { composite };
enum class DacKind { combiner };

// The names in a design file, in the order of the enumerations.
inline const std::vector<std::string> profile_names{"tvt", "broadcast"};
inline const std::vector<std::string> scan_names{"progressive", "interlaced"};
inline const std::vector<std::string> source_names{"bars", "pixels"};
inline const std::vector<std::string> encoder_names{"delay-line"};
inline const std::vector<std::string> signal_names{"composite"};
inline const std::vector<std::string> dac_names{"combiner"};

template <typename Enum>
[[nodiscard]] const std::string& name_of(Enum value, const std::vector<std::string>& names) {
  return names.at(static_cast<std::size_t>(value));
}

// Degrees of lag behind the NTSC burst for selector addresses 1 to 6.
using Hues = std::array<double, 6>;

struct Source {
  SourceKind kind = SourceKind::bars;
  std::optional<UserModule> module;  // without one, a bare core has pixel ports
  int width = 256;
  std::optional<int> height;
  int latency = 1;  // clocks from x and y to their colour
};

struct Encoder {
  EncoderKind kind = EncoderKind::delay_line;
  Hues hues{};
};

struct Output {
  Signal signal = Signal::composite;
  DacKind dac = DacKind::combiner;
  std::optional<Connector> connector;  // with a board
};

struct Design {
  std::string name;
  Standard standard;
  Profile profile = Profile::tvt;
  Scan scan = Scan::progressive;
  int field_lines = 0;  // when progressive
  double trim_ppm = 0;
  std::optional<Board> board;
  std::optional<Frequency> clock;
  Source source;
  Encoder encoder;
  Output output;

  fs::path folder;      // paths in the design are relative to it
  std::string command;  // the gen command that makes this design, without its folders
  Settings settings;    // so that a planner's refusal can name the line
};

// `overrides` are key=value. Throws BadInput.
[[nodiscard]] Design load_design(const fs::path& path,
                                 const std::vector<std::string>& overrides = {});
[[nodiscard]] Design parse_design(std::string_view toml, const fs::path& path,
                                  const std::vector<std::string>& overrides = {});

}  // namespace colorburst
