#include "sim/instrument/capture/csv/csv_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

#include "common/error.hpp"
#include "common/text.hpp"
#include "sim/instrument/capture/csv/csv_text.hpp"

namespace colorburst::instrument {
namespace {

constexpr std::size_t opening_lines = 1200;
constexpr std::size_t tail_lines = 200;  // The last of the opening, which are taken to be samples.
constexpr std::size_t most_columns = 256;

using Rows = std::span<const Cells>;
using Units = std::map<std::string, double, std::less<>>;

const Units time_units = {{"s", 1},
                          {"sec", 1},
                          {"second", 1},
                          {"seconds", 1},
                          {"ms", 1e-3},
                          {"milliseconds", 1e-3},
                          {"us", 1e-6},
                          {"µs", 1e-6},
                          {"μs", 1e-6},
                          {"\xB5s", 1e-6},
                          {"microseconds", 1e-6},
                          {"ns", 1e-9},
                          {"nanoseconds", 1e-9},
                          {"ps", 1e-12},
                          {"picoseconds", 1e-12}};
const Units volt_units = {{"v", 1},     {"volt", 1},  {"volts", 1},        {"mv", 1e-3},
                          {"uv", 1e-6}, {"µv", 1e-6}, {"millivolts", 1e-3}};
const Units rate_units = {{"khz", 1e3}, {"ksa", 1e3}, {"ks", 1e3}, {"k", 1e3},    {"mhz", 1e6},
                          {"msa", 1e6}, {"ms", 1e6},  {"m", 1e6},  {"msps", 1e6}, {"ghz", 1e9},
                          {"gsa", 1e9}, {"gs", 1e9},  {"g", 1e9}};
const Units length_units = {{"k", 1e3}, {"kpts", 1e3}, {"m", 1e6}, {"mpts", 1e6}};

std::string_view cell_at(const Cells& row, std::size_t column) {
  return column < row.size() ? row[column] : std::string_view();
}

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

// Runs of letters, in lower case.
std::vector<std::string> words_of(std::string_view text) {
  std::string letters = lower(text);
  std::ranges::replace_if(
      letters, [](unsigned char c) { return c < 128 && (c < 'a' || c > 'z'); }, ' ');
  std::vector<std::string> words = split(letters, ' ');
  std::erase(words, "");
  return words;
}

std::optional<double> unit_in(std::string_view text, const Units& units) {
  for (const std::string& word : words_of(text)) {
    if (const auto found = units.find(word); found != units.end()) return found->second;
  }
  return std::nullopt;
}

// Whether the one comma on each line is a decimal comma: "-0,25" and "1,05" are not two integers.
bool is_one_column(std::span<const std::string> lines) {
  bool proof = false;
  for (const std::string& line : lines) {
    if (!to_number(trim(line))) return false;
    const std::size_t zero = line.find(",0");
    proof =
        proof || line.starts_with("-0,") || (zero != std::string::npos && is_digit(line[zero + 2]));
  }
  return proof;
}

char find_separator(std::span<const std::string> tail) {
  for (const char separator : {';', '\t', '|', ','}) {
    const auto has = [&](const std::string& line) {
      return trim(line).find(separator) != std::string::npos;
    };
    if (2 * std::ranges::count_if(tail, has) <= std::ssize(tail)) continue;
    if (separator != ',') return separator;
    if (is_one_column(tail)) return ';';
    // "0,1 0,2" has spaces between its numbers and none beside its commas.
    const std::string_view line = trim(tail.front());
    const bool spaced =
        line.find(' ') != std::string::npos && line.find('.') == std::string::npos &&
        line.find(", ") == std::string::npos && line.find(" ,") == std::string::npos;
    return spaced ? ' ' : ',';
  }
  return trim(tail.front()).find(' ') == std::string::npos ? ',' : ' ';
}

std::vector<double> numbers_in(Rows rows, std::size_t column) {
  std::vector<double> numbers;
  for (const Cells& row : rows) {
    if (const auto number = to_number(cell_at(row, column))) numbers.push_back(*number);
  }
  return numbers;
}

std::vector<std::size_t> numeric_columns(Rows tail) {
  std::size_t width = 0;
  for (const Cells& row : tail) width = std::max(width, row.size());
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < width; ++column) {
    if (4 * numbers_in(tail, column).size() > 3 * tail.size()) columns.push_back(column);
  }
  return columns;
}

// A header may hold a few bare numbers, so the samples begin with the first long run of them.
std::size_t count_header_lines(Rows rows, const std::vector<std::size_t>& columns) {
  std::size_t start = 0;
  for (std::size_t n = 0; n < rows.size() && n < start + 8; ++n) {
    const auto fits = [&](std::size_t column) {
      const std::string_view cell = cell_at(rows[n], column);
      return to_number(cell) ||
             (cell.empty() && column != columns.front() && column < rows[n].size());
    };
    if (!std::ranges::all_of(columns, fits)) start = n + 1;
  }
  return start;
}

// The first number in `text`, times the unit that follows it. "CH1:" before it is not a number.
std::optional<double> quantity_in(std::string_view text, char separator, const Units& units) {
  for (std::size_t n = 0; n < text.size(); ++n) {
    if (!is_digit(text[n]) || (n > 0 && std::isalnum(static_cast<unsigned char>(text[n - 1])) != 0))
      continue;
    std::string_view rest = text.substr(n);
    const std::string_view digits = rest.substr(
        0, rest.find_first_not_of(separator == ',' ? "0123456789.e+-" : "0123456789.,e+-"));
    const std::vector<std::string> after = words_of(rest.substr(digits.size()));
    const double unit = unit_in(after.empty() ? "" : after.front(), units)
                            .value_or(unit_in(text.substr(0, n), units).value_or(1));
    const auto number =
        to_number(digits.ends_with(',') ? digits.substr(0, digits.size() - 1) : digits);
    if (number && *number > 0) return *number * unit;
    return std::nullopt;
  }
  return std::nullopt;
}

// The value of a key, which stands after it or in the cell under it.
std::optional<double> declared(Rows rows, std::size_t header_lines, char separator,
                               std::initializer_list<std::string_view> keys, const Units& units) {
  for (std::size_t n = 0; n < rows.size(); ++n) {
    for (std::size_t column = 0; column < rows[n].size(); ++column) {
      const std::string cell = lower(rows[n][column]);
      for (const std::string_view key : keys) {
        const std::size_t at = cell.find(key);
        if (at == std::string::npos) continue;
        const std::string rest = cell.substr(at + key.size()) + " ";
        const std::string_view under = n + 1 < header_lines ? cell_at(rows[n + 1], column) : "";
        const std::string beside =
            fmt::format("{} {}", cell_at(rows[n], column + 1), cell_at(rows[n], column + 2));
        for (const std::string& text : {rest, rest + lower(beside), rest + lower(under)}) {
          if (const auto value = quantity_in(text, separator, units)) return value;
        }
      }
    }
  }
  return std::nullopt;
}

// The interval comes first: a screen save also states the converter's rate, which is not its own.
std::optional<double> declared_rate(Rows rows, const CsvLayout& layout) {
  const auto interval = declared(
      rows, layout.header_lines, layout.separator,
      {"interval", "increment", "tinc", "xinc", "sample period", "sampling period", "time step"},
      time_units);
  if (interval) return 1 / *interval;
  return declared(rows, layout.header_lines, layout.separator,
                  {"samplerate", "sample rate", "sample_rate", "sampling rate"}, rate_units);
}

// The headings over a column, top first: up to two lines that have text over every column.
std::vector<std::string> headings(Rows header, const std::vector<std::size_t>& columns,
                                  std::size_t column) {
  std::vector<std::string> found;
  for (std::size_t n = header.size(); n > 0 && found.size() < 2; --n) {
    const Cells& row = header[n - 1];
    const auto bare = [&](std::size_t other) { return cell_at(row, other).empty(); };
    if (bare(column) || std::any_of(columns.begin() + 1, columns.end(), bare) ||
        row[0].starts_with(';'))
      break;
    found.emplace(found.begin(), row[column]);
    // Only a line of units has a line of names over it.
    const std::vector<std::string> words = words_of(row[columns.back()]);
    const bool unit_alone = words.size() == 1 && volt_units.contains(words[0]);
    if (!unit_alone || (n > 1 && header[n - 2].size() != row.size())) break;
  }
  return found;
}

bool names_time(const std::string& heading) {
  return std::ranges::count(words_of(heading), "time") > 0;
}

// A column that follows a channel is a clock only if its heading says so.
bool is_clock(const std::string& heading, const std::vector<double>& values, bool leading) {
  if (values.empty()) return false;
  // Coarsely printed times may stand still for hundreds of rows, so a name is evidence too.
  if (names_time(heading)) return leading || std::ranges::is_sorted(values);
  if (!leading || !std::ranges::is_sorted(values)) return false;
  if (unit_in(heading, time_units)) return true;
  return values.back() > values[values.size() / 2] && values[values.size() / 2] > values.front() &&
         !unit_in(heading, volt_units);
}

// A damaged row among the first few is counted as header, with those above it. The heading, and so
// the units, must still be found.
Rows without_damaged_samples(Rows header, const std::vector<std::size_t>& columns) {
  for (std::size_t n = header.size(); n > 0; --n) {
    const Cells& row = header[n - 1];
    const auto numeric = [&](std::size_t column) {
      return to_number(cell_at(row, column)).has_value();
    };
    if (std::ranges::any_of(columns, numeric)) continue;
    const bool has_units = unit_in(cell_at(row, columns.front()), time_units) &&
                           unit_in(cell_at(row, columns.back()), volt_units);
    return has_units ? header.first(n) : header;
  }
  return header;
}

void assign_columns(Rows rows, const std::vector<std::size_t>& columns, CsvLayout& layout) {
  const Rows header = without_damaged_samples(rows.first(layout.header_lines), columns);
  for (const std::size_t index : columns) {
    const auto titles = headings(header, columns, index);
    const std::string heading = join(titles, " ");
    const std::vector<double> values = numbers_in(rows.subspan(layout.header_lines), index);
    const bool whole = std::ranges::all_of(values, [](double x) { return x == std::round(x); });
    const bool leading = layout.channels.empty();
    // A lone column may be slow and smooth, or stand under a line about the time base.
    const bool only_signal = leading && index == columns.back() &&
                             !(names_time(heading) && std::ranges::is_sorted(values));
    const bool clock = !only_signal && is_clock(heading, values, leading);
    CsvColumn column{index, titles.empty() ? "" : titles.front(),
                     unit_in(heading, clock ? time_units : volt_units)};
    if (!column.unit && !whole) column.unit = 1;
    // Channels that share a heading are told apart by number.
    if (column.name.empty() ||
        std::ranges::count(layout.channels, column.name, &CsvColumn::name) > 0) {
      column.name = std::to_string(layout.channels.size() + 1);
    }
    (clock ? layout.clocks : layout.channels).push_back(column);
  }
}

}  // namespace

CsvLayout find_layout(const fs::path& path) {
  LineReader reader(path);
  std::vector<std::string> lines;
  while (lines.size() < opening_lines) {
    const auto line = reader.next();
    if (!line) break;
    lines.emplace_back(*line);
  }
  const auto no_table = [&] {
    return BadInput(fmt::format(
        "{}: this is not WAV or FLAC, and no columns of samples begin in its first {} lines.",
        path.string(), opening_lines - tail_lines));
  };
  const std::size_t tail = std::min(tail_lines, lines.size() / 2);
  if (tail == 0) throw no_table();

  CsvLayout layout;
  layout.separator = find_separator(std::span(lines).last(tail));
  std::vector<Cells> rows(lines.size());
  for (std::size_t n = 0; n < lines.size(); ++n) {
    split_cells(lines[n], layout.separator, rows[n]);
    if (rows[n].size() <= most_columns) continue;
    throw BadInput(fmt::format("{}: a file may have {} columns. Save one sample a line.",
                               path.string(), most_columns));
  }
  const std::vector<std::size_t> columns = numeric_columns(Rows(rows).last(tail));
  if (columns.empty()) throw no_table();
  layout.header_lines = count_header_lines(rows, columns);
  assign_columns(rows, columns, layout);
  if (layout.channels.empty()) {
    throw BadInput(path.string() +
                   ": there is a time, but no column of plain numbers beside it. Write each sample "
                   "like -0.25, with its unit in the heading.");
  }

  // Split at spaces, a key would be parted from its value.
  for (std::size_t n = 0; layout.separator == ' ' && n < layout.header_lines; ++n)
    rows[n] = {lines[n]};
  layout.rate = declared_rate(rows, layout);
  layout.length = declared(rows, layout.header_lines, layout.separator,
                           {"record length", "memory length", "segmentsize"}, length_units);
  return layout;
}

}  // namespace colorburst::instrument
