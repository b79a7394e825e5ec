#include "gen/design_source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "common/text.hpp"

namespace colorburst {
namespace {

SourceKind read_source_kind(const Design& design) {
  const Settings& file = design.settings;
  const SourceKind kind = file.choice<SourceKind>("source.kind", source_names)
                              .value_or(file.has("source.files")     ? SourceKind::pixels
                                        : file.has("source.pattern") ? SourceKind::pattern
                                                                     : SourceKind::bars);
  if (design.encoder.kind == EncoderKind::delay_line &&
      (kind == SourceKind::pattern || kind == SourceKind::rgb)) {
    file.refuse("source.kind",
                R"(the delay line cannot show it. Use encoder.kind = "quadrature".)");
  }
  if (kind != SourceKind::pixels) {
    file.forbid({"source.width", "source.height", "source.latency"}, R"(source.kind = "pixels")");
  }
  if (kind != SourceKind::pixels && kind != SourceKind::rgb) {
    file.forbid({"source.files", "source.module", "source.format", "source.palette",
                 "source.x_offset", "source.y_offset"},
                R"(source.kind = "pixels" or "rgb")");
  }
  if (kind != SourceKind::rgb) file.forbid({"source.cycles_per_line"}, R"(source.kind = "rgb")");
  if (kind != SourceKind::pattern) file.forbid({"source.pattern"}, R"(source.kind = "pattern")");
  return kind;
}

std::vector<int> read_palette(const Settings& file) {
  std::vector<int> palette;
  for (const std::string& colour : file.texts("source.palette")) {
    const std::string digits = colour.substr(colour.starts_with('#') ? 1 : 0);
    const auto is_hex = [](unsigned char digit) { return std::isxdigit(digit) != 0; };
    if (digits.size() != 6 || !std::all_of(digits.begin(), digits.end(), is_hex)) {
      file.refuse("source.palette",
                  fmt::format(R"("{}" is not a colour. Write it like "#ff8000".)", colour));
    }
    palette.push_back(std::stoi(digits, nullptr, 16));
  }
  if (palette.size() < 2 || palette.size() > 256) {
    file.refuse("source.palette", R"(give 2 to 256 colours, such as ["#000000", "#ff8000"].)");
  }
  return palette;
}

void read_format(const Design& design, Source& source) {
  const Settings& file = design.settings;
  if (design.encoder.kind == EncoderKind::delay_line) {
    file.forbid({"source.format", "source.palette"}, R"(encoder.kind = "quadrature")");
    source.format = PixelFormat::hue;
    return;
  }
  const std::string name =
      fold(file.text("source.format").value_or(file.has("source.palette") ? "palette" : "rgb888"));
  if (name != "palette") file.forbid({"source.palette"}, R"(source.format = "palette")");
  if (name == "palette") {
    source.format = PixelFormat::palette;
    source.palette = read_palette(file);
  } else if (name == "ycc" || source.kind == SourceKind::pattern) {
    source.format = PixelFormat::ycc;
  } else if (name.size() == 6 && name.starts_with("rgb") &&
             name.find_first_not_of("12345678", 3) == std::string::npos) {
    source.rgb_bits = {name[3] - '0', name[4] - '0', name[5] - '0'};
  } else {
    file.refuse("source.format", R"(use "rgb888" or fewer bits ("rgb565"), "ycc" or "palette".)");
  }
}

void read_module(const Design& design, Source& source) {
  const Settings& file = design.settings;
  if (file.has("source.files")) {
    source.module = read_user_module(file, design.folder, design.board);
    return;
  }
  file.forbid({"source.module"}, "your Verilog, in source.files");
  for (const std::string& port : file.names_in("source.pins")) {
    file.forbid({"source.pins." + port}, "your Verilog, in source.files");
  }
}

}  // namespace

Source read_source(const Design& design) {
  const Settings& file = design.settings;
  Source source;
  source.kind = read_source_kind(design);
  read_format(design, source);
  read_module(design, source);

  const bool has_525 = design.standard.lines == 525 || switched(design).standard.lines == 525;
  const int rows = (has_525 ? 240 : 288) * (design.scan == Scan::interlaced ? 2 : 1);
  source.width = file.integer("source.width", 8, 1024).value_or(source.width);
  source.height = file.integer("source.height", 8, rows);
  // Two standards share one picture, so it has the height that both can show.
  if (design.standard_switch && !source.height) source.height = rows;
  source.latency = file.integer("source.latency", 0, 32).value_or(source.latency);
  source.x_offset = file.number("source.x_offset", -4, 4).value_or(source.x_offset);
  source.y_offset = file.integer("source.y_offset", -12, 12).value_or(source.y_offset);

  source.pattern = file.choice<Pattern>("source.pattern", pattern_names).value_or(source.pattern);
  if (source.pattern != Pattern::flat) file.forbid({"source.level"}, R"(source.pattern = "flat")");
  source.level = file.number("source.level", 0, 100).value_or(source.level);
  source.cycles_per_line = file.number("source.cycles_per_line", 220, 292);
  return source;
}

}  // namespace colorburst
