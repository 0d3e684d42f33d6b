#include "formats/csv_layout.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "formats/foreign.hpp"
#include "formats/text_reader.hpp"
#include "syntax/lexer.hpp"

namespace segscope {
namespace {

using Clock = CsvLayout::Clock;

constexpr std::string_view kSeparators = "\t;,| ";
constexpr const char* kExportRaw =
    "Export the raw levels, a column for each channel: in Saleae Logic that is Export Raw Data.";

constexpr Rule kUnknownDecodedTable =
    capture_rule("The file is a table of decoded bytes, but from no SPI or I²C analyser", kExportRaw);
constexpr Rule kNoLevelColumn =
    capture_rule("The table has times, but no column of levels or volts", kExportRaw);
constexpr Rule kTooManyVoltColumns =
    capture_rule("The table has over 64 columns of volts", "Export only the bus's channels.", Code::Limit);
constexpr Rule kNoLevelRows =
    capture_rule("The table has no rows of logic levels: it is cut short, or holds decoded data", kExportRaw);
constexpr Rule kSeveralTimeColumns =
    capture_rule("Each channel has a time column of its own", "Export the channels with one time column.");
constexpr Rule kUnknownTimeUnit =
    capture_rule("The time column {0} has no known unit", "Name it `Time [s]`, with s, ms, us or ns.");
constexpr Rule kDoubtfulSeparator =
    capture_rule("The time {0} may have a thousands separator or a decimal one",
                 "Save the times as whole numbers with no separator, or in seconds.");
constexpr Rule kNoCapture =
    capture_rule("The file is no capture: it is text, with no VCD header and no rows of 0s and 1s",
                 "{0}{cli? A script goes to `segscope run`.}");

/// The runs of letters in lower case, with µ as `u`.
Names words_of(std::string_view name) {
  std::string plain;
  for (std::size_t at = 0; at < name.size();) {
    const char32_t c = next_character(name, at);
    const char ascii = c == U'µ' || c == U'μ' ? 'u' : c < 0x80 ? static_cast<char>(c) : ' ';
    plain += is_letter(ascii) ? lower(ascii) : ' ';
  }
  return expand_names(plain);
}

std::optional<int> power_of_unit(const std::string& word) {
  int power = 9;
  for (const char* spellings : {"s sec secs second seconds", "ms msec milliseconds", "us usec microseconds",
                                "ns nsec nanoseconds", "ps picoseconds", "fs femtoseconds"}) {
    if (find_name(expand_names(spellings), word) >= 0) return power;
    power -= 3;
  }
  return std::nullopt;
}

bool counts_samples(const Names& words) {
  return find_name(words, "sample") >= 0 || find_name(words, "samples") >= 0;
}

bool names_time(const std::string& name) {
  const Names words = words_of(name);
  if (words.empty()) return false;
  if (words[0] == "time" || words[0] == "timestamp" || words[0] == "second" || words[0].ends_with("seconds"))
    return true;
  if (words[0] == "t") return words.size() == 2 && power_of_unit(words[1]);
  return counts_samples(words) && std::none_of(name.begin(), name.end(), is_digit);
}

/// In microvolts, as a power of ten, if the name or unit is a voltage's.
std::optional<int> power_of_volts(std::string_view name) {
  const Names words = words_of(name);
  if (words.empty()) return std::nullopt;
  if (words.back() == "mv") return 3;
  return find_name({"v", "volt", "volts", "voltage"}, words.back()) >= 0 ? std::optional(6) : std::nullopt;
}

/// The rate for a time between samples, in seconds.
double rate_of_interval(std::string_view interval) {
  const std::optional<Reading> femtoseconds = parse_scaled(trimmed(interval), 15);
  return femtoseconds && femtoseconds->value >= 1000 && femtoseconds->value <= 1'000'000 * kSecond
             ? 1e15 / static_cast<double>(femtoseconds->value)
             : 0;
}

bool is_decoded_table(const std::string& line) {
  const std::string text = lower(line);
  return !is_comment(line) && has(text, "time") &&
         (has(text, "analyzer name") || has(text, "decoded protocol") || has(text, "packet id") ||
          (has(text, "start_time") && has(text, "duration")) || text.starts_with("id,time["));
}

bool is_value(std::string_view cell) {
  return parse_level(cell) || parse_scaled(cell, 0) || parse_date(cell);
}

bool is_data(const Cells& cells) {
  const auto values = std::count_if(cells.begin(), cells.end(), is_value);
  auto filled = std::ssize(cells) - std::count(cells.begin(), cells.end(), std::string_view());
  if (values >= 2 && is_value(cells[0]))
    filled -= std::count_if(cells.begin(), cells.end(), is_unknown_level);
  return values >= 2 && values * 3 >= filled * 2 && !names_time(printable(cells[0]));
}

class LayoutFinder {
 public:
  LayoutFinder(const Names& lines, CsvLayout& layout, CaptureInfo& info)
      : lines_(lines), layout_(layout), info_(info) {}

  std::optional<Diagnostic> find() {
    const bool has_rows = find_first_row();
    const auto preamble = std::span(lines_).first(layout_.first_row);
    if (std::any_of(preamble.begin(), preamble.end(), is_decoded_table))
      return Diagnostic(kUnknownDecodedTable);
    for (const std::string& line : preamble) read_preamble(line);
    if (!has_rows) return no_rows();
    read_increment();
    collect_rows();
    if (std::optional<Diagnostic> fault = find_clock()) return fault;
    find_channels();
    if (info_.channels.empty()) return Diagnostic(kNoLevelColumn);
    if (is_in_volts()) {
      if (info_.channels.size() > kMaxWatched) return Diagnostic(kTooManyVoltColumns);
      layout_.in_volts = true;
      for (Channel& channel : info_.channels) channel.analog = false;
    }
    return std::nullopt;
  }

 private:
  /// Returns the separator under which the line is a row of values, or 0.
  static char separator_of(const std::string& line, Cells& cells) {
    for (const char separator : kSeparators) {
      split_cells(line, separator, cells);
      // Spaces also split prose, so they count only between values.
      if (is_data(cells) && (separator != ' ' || std::all_of(cells.begin(), cells.end(), is_value)))
        return separator;
    }
    return 0;
  }

  /// An oscilloscope's settings, such as `Vertical Scale,2,2`, give way to the rows under a later header.
  bool find_first_row() {
    Cells cells;
    bool found = false;
    bool header_since = false;
    layout_.first_row = lines_.size();
    for (std::size_t row = 0; row < lines_.size(); ++row) {
      if (is_comment(lines_[row]) || trimmed(lines_[row]).empty()) continue;
      const char separator = separator_of(lines_[row], cells);
      header_since = found && (header_since || separator == 0);
      if (separator == 0) continue;
      const bool labelled = !cells[0].empty() && !is_value(cells[0]);
      if (!found || (header_since && !labelled)) {
        layout_.first_row = row;
        layout_.separator = separator;
        layout_.columns = cells.size();
      }
      found = true;
      if (!labelled) break;
    }
    return found;
  }

  /// Rigol numbers the rows, or leaves them bare, and gives the time between them beside the header.
  void read_increment() {
    for (std::size_t column = 0; column < header_.size(); ++column) {
      const std::string name = lower(header_[column]);
      double rate =
          name.starts_with("tinc") && has(name, "=") ? rate_of_interval(name.substr(name.find('=') + 1)) : 0;
      if (name == "increment" && column >= 3) {
        Cells first;
        split_cells(lines_[layout_.first_row], layout_.separator, first);
        rate = rate_of_interval(column < units_.size()  ? std::string_view(units_[column])
                                : column < first.size() ? first[column]
                                                        : "");
        if (rate > 0) header_[0] = "Sample";
      }
      if (rate == 0) continue;
      if (info_.sample_rate == 0) info_.sample_rate = rate;
      layout_.columns = std::min(layout_.columns, std::max<std::size_t>(column, 2) - 1);
      has_increment_ = true;
    }
  }

  [[nodiscard]] bool is_in_volts() const {
    std::size_t logic = 0;
    std::size_t named = 0;
    for (std::size_t channel = 0; channel < info_.channels.size(); ++channel) {
      const std::size_t column = layout_.channel_columns[channel];
      const bool is_plain = !has(rows_[0][column], ".") && !has(rows_[0][column], ",");
      const bool says_volts = unit_of(column).has_value();
      logic += !info_.channels[channel].analog && is_plain && !says_volts ? 1 : 0;
      named += says_volts || (info_.channels[channel].analog && parse_scaled(rows_[0][column], 0)) ? 1 : 0;
    }
    const bool any_logic = std::any_of(info_.channels.begin(), info_.channels.end(),
                                       [](const Channel& it) { return !it.analog; });
    return logic < 2 && (named >= 2 || has_increment_ || !any_logic);
  }

  [[nodiscard]] std::optional<int> unit_of(std::size_t column) const {
    const std::optional<int> power = column < units_.size() ? power_of_volts(units_[column]) : std::nullopt;
    return power ? power : power_of_volts(name_of(column));
  }

  void read_preamble(const std::string& line) {
    const std::string text = lower(line);
    if (info_.sample_rate == 0) info_.sample_rate = stated_rate(line);
    sigrok_ = sigrok_ || has(text, "generated by libsigrok ");
    if (has(text, "channels (") && has(text, "):")) {
      std::string list = line.substr(text.find("):") + 2);
      std::erase(list, '"');
      std::replace_if(
          list.begin(), list.end(), [](char c) { return c == ';' || c == '\t' || c == '|'; }, ',');
      listed_.clear();
      for (const std::string& name : split(list, ',')) {
        if (!trimmed(name).empty()) listed_.push_back(printable(name));
      }
    }
    Cells cells;
    split_cells(line, layout_.separator, cells);
    if (is_comment(line) || cells.size() < std::max<std::size_t>(layout_.columns, 2)) return;
    Names names;
    for (const std::string_view cell : cells) names.push_back(printable(cell));
    if (add_units(names)) {
      units_ = std::move(names);
    } else {
      header_ = std::move(names);
      units_.clear();
    }
  }

  /// Takes a row under the header as its units, if it names no time and the header does.
  bool add_units(const Names& units) {
    // An oscilloscope heads its times with anything, and says `Second` or `Sequence` below.
    const Names first = words_of(units[0]);
    if (header_.size() >= 2 && units.size() >= 2 &&
        (power_of_volts(units[1]) || same_name(units[1], "value")) && words_of(units[1]).size() == 1) {
      if (first.size() == 1 && power_of_unit(first[0])) header_[0] = "Time " + first[0];
      return true;
    }
    const auto time = std::find_if(header_.begin(), header_.end(), names_time);
    if (time == header_.end() || units.size() != header_.size()) return false;
    const std::string& unit = units[time - header_.begin()];
    const Names words = words_of(unit);
    if (words.size() == 1 && power_of_unit(words[0])) {
      *time += " " + unit;
      return true;
    }
    return std::none_of(units.begin(), units.end(), names_time);
  }

  [[nodiscard]] Diagnostic no_rows() const {
    if (std::any_of(lines_.begin(), lines_.end(), [](const std::string& line) { return names_time(line); }))
      return Diagnostic(kNoLevelRows);
    return {kNoCapture, {phrase(kFormatsRead)}};
  }

  void collect_rows() {
    Cells cells;
    for (const std::string& line : std::span(lines_).subspan(layout_.first_row)) {
      split_cells(line, layout_.separator, cells);
      if (!is_comment(line) && cells.size() >= layout_.columns) rows_.push_back(cells);
    }
  }

  /// A few bad cells leave a column logic, so that they are reported at their lines.
  [[nodiscard]] bool holds_levels(std::size_t column) const {
    const auto levels = std::count_if(rows_.begin(), rows_.end(), [&](const Cells& row) {
      return parse_level(row[column]) || is_unknown_level(row[column]);
    });
    return levels * 10 >= std::ssize(rows_) * 8;
  }

  [[nodiscard]] bool holds_values(std::size_t column) const {
    return std::any_of(rows_.begin(), rows_.end(), [&](const Cells& row) {
      return is_value(row[column]) || (column > 0 && is_unknown_level(row[column]));
    });
  }

  [[nodiscard]] std::string name_of(std::size_t column) const {
    return column < header_.size() ? header_[column] : "";
  }

  std::optional<Diagnostic> find_clock() {
    std::vector<std::size_t> named;
    for (std::size_t column = 0; column < layout_.columns; ++column) {
      if (names_time(name_of(column))) named.push_back(column);
    }
    if (named.size() > 1 && name_of(named[0]) == name_of(named[1])) return Diagnostic(kSeveralTimeColumns);
    // Of a sample count and a time, the time needs no rate.
    if (named.size() > 1 && counts_samples(words_of(name_of(named[0])))) named[0] = named[1];
    std::size_t first = 0;
    while (first + 1 < layout_.columns && !holds_values(first)) ++first;
    if (!named.empty() || (!holds_levels(first) && !has_increment_)) {
      layout_.time_column = named.empty() ? first : named[0];
      if (std::optional<Diagnostic> fault = find_unit()) return fault;
      if (std::optional<Diagnostic> fault = doubt_separators()) return fault;
    }
    if (info_.sample_rate > 0 || (layout_.clock != Clock::Rows && layout_.clock != Clock::Samples))
      return std::nullopt;
    return kTableWithoutRate;
  }

  std::optional<Diagnostic> find_unit() {
    const std::size_t column = layout_.time_column;
    const Names words = words_of(name_of(column));
    layout_.clock = parse_date(rows_[0][column]) ? Clock::Dates
                    : counts_samples(words)      ? Clock::Samples
                                                 : Clock::Scaled;
    if (layout_.clock != Clock::Scaled) return std::nullopt;
    for (const std::string& word : words) {
      const std::optional<int> power = power_of_unit(word);
      if (!power) continue;
      layout_.power = *power;
      return std::nullopt;
    }
    if (sigrok_ && info_.sample_rate > 0) {
      // sigrok counts in the largest unit that is no longer than a sample.
      for (std::int64_t per_second = 1; static_cast<double>(per_second) < info_.sample_rate;
           per_second *= 1000)
        layout_.power -= 3;
      return std::nullopt;
    }
    const bool whole = std::all_of(rows_.begin(), rows_.end(), [&](const Cells& row) {
      return parse_scaled(row[column], 0).value_or(Reading{}).whole;
    });
    if (!whole && words.size() <= 1) return std::nullopt;
    return Diagnostic(kUnknownTimeUnit, {Quoted{name_of(column)}});
  }

  /// In a unit so fine that times are whole, `5,000` may as well be five thousand as five.
  [[nodiscard]] std::optional<Diagnostic> doubt_separators() const {
    if (layout_.clock != Clock::Samples && (layout_.clock != Clock::Scaled || layout_.power > 0))
      return std::nullopt;
    std::string_view doubtful;
    for (const Cells& row : rows_) {
      const std::string_view cell = row[layout_.time_column];
      const std::size_t mark = cell.find_first_of(".,");
      if (mark == std::string_view::npos) continue;
      if (mark > 3 || (cell.size() - mark) % 4 != 0 || cell[0] == '0') return std::nullopt;
      if (doubtful.empty()) doubtful = cell;
    }
    if (doubtful.empty()) return std::nullopt;
    return Diagnostic(kDoubtfulSeparator, {Quoted{printable(doubtful)}});
  }

  void find_channels() {
    for (std::size_t column = 0; column < layout_.columns; ++column) {
      if (holds_values(column) && (layout_.clock == Clock::Rows || column != layout_.time_column))
        layout_.channel_columns.push_back(column);
    }
    for (const std::size_t column : layout_.channel_columns) {
      const std::size_t index = info_.channels.size();
      std::string name = name_of(column);
      const bool analog = !holds_levels(column);
      const bool nameless = name.empty() || same_name(name, "logic");
      // sigrok may head each column with its unit, and name the channels only in a comment.
      const bool is_unit = sigrok_ && analog && find_name(listed_, name) < 0;
      if (listed_.size() == layout_.channel_columns.size() && (nameless || is_unit)) {
        name = listed_[index];
      } else if (nameless) {
        name = format("D{}", {index});
      }
      info_.channels.push_back({.name = name, .analog = analog});
      layout_.volt_powers.push_back(unit_of(column).value_or(6));
    }
  }

  const Names& lines_;
  CsvLayout& layout_;
  CaptureInfo& info_;
  Names header_;
  Names units_;
  Names listed_;
  std::vector<Cells> rows_;
  bool sigrok_ = false;
  bool has_increment_ = false;
};

}  // namespace

bool is_comment(std::string_view line) {
  line = trimmed(line);
  if (line.starts_with('"')) line.remove_prefix(1);
  return line.starts_with("; ") || line.starts_with("# ") || line.starts_with("```");
}

bool is_unknown_level(std::string_view cell) { return same_name(cell, "x") || same_name(cell, "z"); }

std::optional<Diagnostic> find_layout(const Names& lines, CsvLayout& layout, CaptureInfo& info) {
  return LayoutFinder(lines, layout, info).find();
}

}  // namespace segscope
