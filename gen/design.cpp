#include "gen/design.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/text.hpp"

namespace colorburst {
namespace {

const std::vector<std::string> known_keys{
    "name",          "standard",        "profile",       "scan",           "lines",
    "board",         "clock",           "trim_ppm",      "source.kind",    "source.files",
    "source.module", "source.width",    "source.height", "source.latency", "source.pins.*",
    "encoder.kind",  "encoder.palette", "output.signal", "output.dac",     "output.connector"};

// Addresses 1 to 6 are yellow, red, magenta, blue, cyan and green, in order along the line.
constexpr Hues classic_hues{15, 75, 135, 195, 255, 315};
constexpr Hues true_hues{12.9, 76.5, 119.3, 192.9, 256.5, 299.3};

void forbid(const Settings& file, const std::vector<std::string>& keys, std::string_view needs) {
  for (const std::string& key : keys) {
    if (file.has(key)) file.refuse(key, fmt::format("it needs {}. Or take it out.", needs));
  }
}

Standard read_standard(const Settings& file) {
  std::vector<std::string> names;
  for (const Standard& standard : standards()) names.push_back(standard.name);
  if (!file.has("standard")) {
    file.refuse("standard", R"(it is missing. Put standard = "ntsc" or "pal" at the top.)");
  }
  Settings renamed = file;
  const std::string given = fold(file.text("standard").value_or(""));
  if (given == "paln") renamed.set("standard=pal-nc");
  if (given == "ntscm") renamed.set("standard=ntsc");
  if (given == "ntsc4.43") renamed.set("standard=ntsc-443");
  for (const char* system : {"palb", "palg", "palbg", "palb/g", "pald", "pali"}) {
    if (given == system) renamed.set("standard=pal");
  }
  return standards()[file.required("standard", renamed.index("standard", names))];
}

int read_field_lines(const Settings& file, const Design& design) {
  if (design.scan == Scan::interlaced) forbid(file, {"lines"}, R"(scan = "progressive")");
  const int fewer = design.standard.lines / 2;
  return file.integer("lines", fewer, fewer + 1).value_or(fewer);
}

std::optional<Board> read_board(const Settings& file, const fs::path& folder) {
  const auto name = file.text("board");
  if (!name) return std::nullopt;
  if (name->find('/') == std::string::npos && !lower(*name).ends_with(".toml")) {
    const std::vector<std::string> boards = built_in_boards();
    return load_built_in_board(boards[file.required("board", file.index("board", boards))]);
  }
  if (!fs::exists(folder / *name)) {
    file.refuse("board", fmt::format("there is no file {}. The built-in boards are {}.",
                                     (folder / *name).string(), join(built_in_boards(), ", ")));
  }
  return load_board_file(folder / *name);
}

Source read_source(const Settings& file, const Design& design) {
  Source source;
  source.kind = file.choice<SourceKind>("source.kind", source_names)
                    .value_or(file.has("source.files") ? SourceKind::pixels : SourceKind::bars);
  if (source.kind != SourceKind::pixels) {
    forbid(file,
           {"source.files", "source.module", "source.width", "source.height", "source.latency"},
           R"(source.kind = "pixels")");
  }
  const int rows =
      (design.standard.lines == 525 ? 240 : 288) * (design.scan == Scan::interlaced ? 2 : 1);
  source.width = file.integer("source.width", 8, 1024).value_or(source.width);
  source.height = file.integer("source.height", 8, rows);
  source.latency = file.integer("source.latency", 0, 32).value_or(source.latency);
  if (file.has("source.files")) {
    source.module = read_user_module(file, design.folder, design.board);
  } else if (source.kind == SourceKind::pixels && (design.board || file.has("source.module"))) {
    file.refuse("source.kind", R"(pixels come from your Verilog. Add files = ["picture.v"].)");
  } else {
    for (const std::string& port : file.names_in("source.pins")) {
      forbid(file, {"source.pins." + port}, "your Verilog, in source.files");
    }
  }
  return source;
}

Hues read_hues(const Settings& file) {
  if (!file.is_list("encoder.palette")) {
    return file.index("encoder.palette", {"classic", "true"}) == 1 ? true_hues : classic_hues;
  }
  const std::vector<double> angles = file.numbers("encoder.palette");
  Hues hues{};
  const auto in_range = [](double angle) { return angle >= -360 && angle <= 360; };
  if (angles.size() != hues.size() || !std::all_of(angles.begin(), angles.end(), in_range)) {
    file.refuse("encoder.palette",
                "give six lags behind the burst, from -360 to 360 degrees, such as "
                "[15, 75, 135, 195, 255, 315].");
  }
  std::copy(angles.begin(), angles.end(), hues.begin());
  return hues;
}

Output read_output(const Settings& file, const Design& design) {
  Output output;
  output.signal = file.choice<Signal>("output.signal", signal_names).value_or(output.signal);
  output.dac = file.choice<DacKind>("output.dac", dac_names).value_or(output.dac);
  if (!design.board) {
    forbid(file, {"output.connector"}, "a board");
    return output;
  }
  std::vector<std::string> names;
  for (const Connector& connector : design.board->connectors) names.push_back(connector.name);
  output.connector = design.board->connectors[file.index("output.connector", names).value_or(0)];
  return output;
}

std::string read_name(const Settings& file) {
  std::string name = file.text("name").value_or("colorburst");
  if (!is_identifier(name) || name.size() > 40) {
    file.refuse("name", R"(use up to 40 letters, digits and _, a letter first: "my_tv".)");
  }
  return name;
}

}  // namespace

Design parse_design(std::string_view toml, const fs::path& path,
                    const std::vector<std::string>& overrides) {
  Design design;
  design.folder = path.has_parent_path() ? path.parent_path() : ".";
  design.command = "colorburst gen " + one_line(path.filename().string());
  design.settings = Settings(toml, path);
  for (const std::string& assignment : overrides) {
    design.settings.set(assignment);
    const bool plain = assignment.find_first_of(" \"[") == std::string::npos;
    design.command += one_line(plain ? " --set " + assignment : " --set '" + assignment + "'");
  }

  const Settings& file = design.settings;
  file.reject_unknown(known_keys);
  design.name = read_name(file);
  design.standard = read_standard(file);
  design.scan = file.choice<Scan>("scan", scan_names).value_or(design.scan);
  design.field_lines = read_field_lines(file, design);
  design.trim_ppm = file.number("trim_ppm", -500, 500).value_or(0);
  design.board = read_board(file, design.folder);
  design.clock = file.frequency("clock");
  if (!design.board && !design.clock) {
    file.refuse("board", R"(add board = "icebreaker", or clock = "27 MHz" for a bare core.)");
  }
  design.source = read_source(file, design);
  design.encoder.kind =
      file.choice<EncoderKind>("encoder.kind", encoder_names).value_or(design.encoder.kind);
  design.encoder.hues = read_hues(file);
  design.profile = file.choice<Profile>("profile", profile_names).value_or(design.profile);
  design.output = read_output(file, design);
  return design;
}

Design load_design(const fs::path& path, const std::vector<std::string>& overrides) {
  return parse_design(read_text(path), path, overrides);
}

}  // namespace colorburst
