#include "gen/design/design.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/text.hpp"
#include "gen/design/chip_keys.hpp"
#include "gen/design/rf_keys.hpp"
#include "gen/design/source_keys.hpp"

namespace colorburst {
namespace {

const std::vector<std::string> known_keys = split(
    "name standard profile scan lines board clock trim_ppm switch.standard switch.pin "
    "source.kind source.files source.module source.pins.* source.format source.palette "
    "source.width source.height source.latency source.x_offset source.y_offset source.pattern "
    "source.level source.cycles_per_line "
    "source.baud source.columns source.rows source.font source.banner source.newline "
    "source.file source.colours source.dither source.block_rams "
    "source.chip_clock source.snap source.matrix source.gains source.adc_bits output.sync_on_rgb "
    "output.channel output.channel_pin output.ddr output.precorrection "
    "sound.carrier sound.level sound.tone sound.beep_pin "
    "encoder.monochrome encoder.luma_edge "
    "encoder.kind encoder.palette encoder.precision encoder.trap encoder.hue encoder.saturation "
    "output.signal output.dac output.bits output.oversampling output.buffer output.pin_ohms "
    "output.series output.least_snr output.connector output.pins",
    ' ');

// Addresses 1 to 6 are yellow, red, magenta, blue, cyan and green, in order along the line.
constexpr Hues classic_hues{15, 75, 135, 195, 255, 315};
constexpr Hues true_hues{12.9, 76.5, 119.3, 192.9, 256.5, 299.3};

Standard read_standard(const Settings& file, const std::string& key) {
  std::vector<std::string> names;
  for (const Standard& standard : standards()) names.push_back(standard.name);
  if (!file.has(key)) file.refuse(key, R"(it is missing. Add standard = "ntsc" or "pal".)");
  const std::map<std::string, std::string> aliases{
      {"paln", "pal-nc"}, {"ntscm", "ntsc"}, {"ntsc4.43", "ntsc-443"},
      {"palb", "pal"},    {"palg", "pal"},   {"palbg", "pal"},
      {"palb/g", "pal"},  {"pald", "pal"},   {"pali", "pal"}};
  Settings renamed = file;
  const auto alias = aliases.find(fold(file.text(key).value_or("")));
  if (alias != aliases.end()) renamed.set(key + "=" + alias->second);
  return standards()[file.required(key, renamed.index(key, names))];
}

std::optional<Switch> read_switch(const Settings& file, const Design& design) {
  if (!file.has("switch.standard") && !file.has("switch.pin")) return std::nullopt;
  Switch result{read_standard(file, "switch.standard"), ""};
  if (result.standard.name == design.standard.name) {
    file.refuse("switch.standard", "it is the design's own standard. Name the other one.");
  }
  if (!design.board) {
    file.forbid({"switch.pin"}, "a board");
    return result;
  }
  if (!file.has("switch.pin"))
    file.refuse("switch.pin", R"(name the pin, such as pin = "button".)");
  result.signal =
      board_signal(file, "switch.pin", file.text("switch.pin").value_or(""), *design.board);
  return result;
}

int read_field_lines(const Settings& file, const Design& design) {
  if (design.scan == Scan::interlaced) file.forbid({"lines"}, R"(scan = "progressive")");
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

bool read_monochrome(const Settings& file, const Design& design) {
  if (!file.flag("encoder.monochrome").value_or(false)) return false;
  file.forbid({"encoder.trap", "encoder.hue", "encoder.saturation"}, "encoder.monochrome = false");
  if (design.standard.name == "pal-60" || switched(design).standard.name == "pal-60") {
    file.refuse("encoder.monochrome",
                R"(no monochrome standard has the lines and levels of "pal-60". Use "ntsc-j".)");
  }
  return true;
}

Encoder read_encoder(const Settings& file, const Design& design) {
  Encoder encoder;
  const bool classic = file.has("encoder.palette") ||
                       file.choice<DacKind>("output.dac", dac_names) == DacKind::combiner;
  encoder.kind = file.choice<EncoderKind>("encoder.kind", encoder_names)
                     .value_or(classic ? EncoderKind::delay_line : EncoderKind::quadrature);
  encoder.luma_edge = file.number("encoder.luma_edge", 100, 600);
  encoder.monochrome = read_monochrome(file, design);
  if (encoder.kind == EncoderKind::delay_line) {
    file.forbid({"encoder.precision", "encoder.trap", "encoder.hue", "encoder.saturation"},
                R"(encoder.kind = "quadrature")");
    encoder.hues = read_hues(file);
    return encoder;
  }
  file.forbid({"encoder.palette"}, R"(encoder.kind = "delay-line")");
  const bool roomy = design.board && design.board->device.family == Family::ecp5;
  encoder.precision = file.choice<Precision>("encoder.precision", precision_names)
                          .value_or(roomy ? Precision::high : Precision::compact);
  encoder.trap = file.flag("encoder.trap").value_or(false);
  encoder.hue = file.number("encoder.hue", -180, 180).value_or(encoder.hue);
  encoder.saturation = file.number("encoder.saturation", 60, 150).value_or(encoder.saturation);
  return encoder;
}

Output read_output(const Settings& file, const Design& design) {
  const bool classic = design.encoder.kind == EncoderKind::delay_line;
  Output output;
  output.signal = file.choice<Signal>("output.signal", signal_names).value_or(output.signal);
  const bool rf = output.signal == Signal::rf;
  output.dac = file.choice<DacKind>("output.dac", dac_names)
                   .value_or(classic && !rf ? DacKind::combiner : DacKind::ladder);
  if (rf && output.dac != DacKind::ladder) file.refuse("output.dac", R"(RF needs a "ladder".)");
  if (rf) file.forbid({"output.buffer", "output.least_snr"}, "a baseband signal");
  if (!rf && classic != (output.dac == DacKind::combiner)) {
    file.refuse(
        "output.dac",
        classic
            ? R"(the delay line drives only the "combiner". For this DAC use encoder.kind = "quadrature".)"
            : R"(the combiner is for the delay line. Use "ladder".)");
  }
  if (classic && !output.is_composite()) {
    file.refuse(
        "output.signal",
        R"(the delay line makes only "composite" and "rf". For this signal use encoder.kind = "quadrature".)");
  }
  if (output.dac != DacKind::ladder)
    file.forbid({"output.bits", "output.buffer"}, R"(output.dac = "ladder")");
  if (classic && !rf)
    file.forbid({"output.oversampling", "output.least_snr"}, R"(encoder.kind = "quadrature")");
  if (!output.is_composite()) file.forbid({"encoder.trap"}, R"(output.signal = "composite")");
  if (!output.is_composite() && design.encoder.monochrome)
    file.forbid({"encoder.monochrome"}, R"(output.signal = "composite")");
  if (output.signal == Signal::rgb || output.signal == Signal::ypbpr) {
    file.forbid({"encoder.hue", "encoder.saturation"}, "a signal with a subcarrier");
  }
  if (output.signal != Signal::rgb) file.forbid({"output.sync_on_rgb"}, R"(output.signal = "rgb")");
  output.sync_on_rgb = file.flag("output.sync_on_rgb").value_or(false);
  output.bits = file.integer("output.bits", rf ? 7 : 3, 10);
  output.oversampling = file.integer("output.oversampling", 1, 12);
  output.buffer = file.flag("output.buffer");
  output.least_snr = file.number("output.least_snr", 0, 90).value_or(output.least_snr);
  output.pin_ohms = file.number("output.pin_ohms", 0, 200);
  if (file.index("output.series", {"e24", "e96"}) == 0U) output.series = Series::e24;
  if (!design.board) {
    file.forbid({"output.connector", "output.pins"}, "a board");
    return output;
  }
  if (file.has("output.pins")) {
    if (file.has("output.connector") || output.dac == DacKind::onboard) {
      file.refuse("output.pins", "the connector or the board's DAC sets the pins already.");
    }
    output.connector = connector_of_pins(file, "output.pins", *design.board);
    return output;
  }
  std::vector<std::string> names;
  for (const Connector& connector : design.board->connectors) names.push_back(connector.name);
  if (const auto chosen = file.index("output.connector", names)) {
    output.connector = design.board->connectors[*chosen];
  }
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
  design.standard = read_standard(file, "standard");
  design.scan = file.choice<Scan>("scan", scan_names).value_or(design.scan);
  design.field_lines = read_field_lines(file, design);
  design.trim_ppm = file.number("trim_ppm", -500, 500).value_or(0);
  design.board = read_board(file, design.folder);
  design.clock = file.frequency("clock");
  if (!design.board && !design.clock) {
    file.refuse("board", R"(add board = "icebreaker", or clock = "27 MHz" for a bare core.)");
  }
  design.standard_switch = read_switch(file, design);
  design.encoder = read_encoder(file, design);
  design.source = read_source(design);
  if (design.source.kind == SourceKind::composite) design.scan = Scan::interlaced;
  design.profile =
      file.choice<Profile>("profile", profile_names)
          .value_or(design.encoder.kind == EncoderKind::delay_line ? Profile::tvt
                                                                   : Profile::broadcast);
  design.output = read_output(file, design);
  if (design.source.is_chip()) read_chip(design);
  read_rf(design);
  return design;
}

Design switched(const Design& design) {
  Design other = design;
  other.standard = design.standard_switch.value_or(Switch{design.standard, ""}).standard;
  other.field_lines += other.standard.lines / 2 - design.standard.lines / 2;
  return other;
}

Design load_design(const fs::path& path, const std::vector<std::string>& overrides) {
  return parse_design(read_text(path), path, overrides);
}

}  // namespace colorburst
