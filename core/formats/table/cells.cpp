#include "formats/table/cells.hpp"

#include <algorithm>
#include <chrono>

#include "base/encoding.hpp"
#include "base/names.hpp"
#include "base/numbers.hpp"

namespace segscope {
namespace {

constexpr std::int64_t kLargest = 4 * kHuge;

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// Returns whether the sign was a minus.
bool take_sign(std::string_view& text) {
  return !take(text, "+") && (take(text, "-") || take(text, "\u2212"));
}

std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && is_digit(text[count])) ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

/// Also strips no-break spaces, in UTF-8 or a code page, and the apostrophe that marks a cell as text.
std::string_view bare(std::string_view cell) {
  cell = trimmed(cell);
  if (cell.empty() || (is_digit(cell.front()) && is_digit(cell.back()))) return cell;
  while (take(cell, "\xC2\xA0") || take(cell, "\xA0") || take(cell, "'")) cell = trimmed(cell);
  while (cell.ends_with("\xC2\xA0")) cell = trimmed(cell.substr(0, cell.size() - 2));
  return cell;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string printable(std::string_view bytes) {
  std::string text(bytes);
  std::replace_if(text.begin(), text.end(), [](char c) { return is_space(c) || c == 0x7F; }, ' ');
  text = decode_text(text).text;
  for (std::size_t at = 0; (at = text.find("\u00A0", at)) != std::string::npos;) text.replace(at, 2, " ");
  return std::string(trimmed(text));
}

void split_cells(std::string_view row, char separator, Cells& cells) {
  cells.clear();
  for (std::size_t at = 0; at < row.size(); ++at) {
    while (at < row.size() && row[at] == ' ') ++at;
    if (row.substr(at).starts_with("=\"")) ++at;
    const std::size_t start = at;
    bool in_quotes = at < row.size() && row[at] == '"';
    const bool has_quotes = in_quotes;
    for (at += in_quotes ? 1 : 0; at < row.size() && (in_quotes || row[at] != separator); ++at) {
      if (has_quotes && row[at] == '"') in_quotes = !in_quotes;
    }
    std::string_view cell = trimmed(row.substr(start, at - start));
    if (has_quotes && cell.size() >= 2 && cell.back() == '"') cell = cell.substr(1, cell.size() - 2);
    cells.push_back(bare(cell));
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

std::optional<bool> parse_level(std::string_view cell) {
  if (cell.size() == 1 && (cell[0] | 1) == '1') return cell[0] == '1';
  if (same_name(cell, "true") || same_name(cell, "false")) return same_name(cell, "true");
  const std::optional<Reading> number = parse_scaled(cell, 9);
  if (!number || (number->value != 0 && number->value != kSecond)) return std::nullopt;
  return number->value != 0;
}

std::optional<Reading> parse_scaled(std::string_view cell, int power) {
  const bool negative = take_sign(cell);
  const std::string_view whole = take_digits(cell);
  const std::string_view fraction = take(cell, ".") || take(cell, ",") ? take_digits(cell) : "";
  if (whole.empty() && fraction.empty()) return std::nullopt;
  Reading reading{.whole = fraction.empty() && cell.empty()};
  if (take(cell, "e") || take(cell, "E")) {
    const bool down = take_sign(cell);
    const std::int64_t exponent = parse_digits(take_digits(cell), 10).value_or(kHuge);
    if (exponent > 400) return std::nullopt;
    power += static_cast<int>(down ? -exponent : exponent);
  }
  if (!cell.empty()) return std::nullopt;

  // The power of ten of the digit in hand.
  std::int64_t place = std::ssize(whole) - 1 + power;
  for (const std::string_view digits : {whole, fraction}) {
    for (const char digit : digits) {
      if (place >= 0 && reading.value > kLargest / 10) return std::nullopt;
      if (place >= 0) reading.value = reading.value * 10 + (digit - '0');
      if (place == -1 && digit >= '5') ++reading.value;
      --place;
    }
  }
  for (; place >= 0; --place) {
    if (reading.value > kLargest / 10) return std::nullopt;
    reading.value *= 10;
    reading.step = std::min(reading.step * 10, kSecond);
  }
  if (reading.value >= kLargest) return std::nullopt;
  if (negative) reading.value = -reading.value;
  return reading;
}

std::optional<Reading> parse_date(std::string_view cell) {
  const auto number = [&](std::string_view after) {
    const std::string_view digits = take_digits(cell);
    if (digits.empty() || digits.size() > 4 || cell.empty() || after.find(cell[0]) == std::string_view::npos)
      return -1;
    cell.remove_prefix(1);
    return static_cast<int>(parse_digits(digits, 10).value_or(-1));
  };
  const int year = number("-/");
  const int month = number("-/");
  const int day = number("T ");
  const int hour = number(":");
  const int minute = number(":");
  if (year < 1970 || year > 2100 || std::min({month, day, hour, minute}) < 0 || hour > 24 || minute > 59)
    return std::nullopt;
  const std::chrono::year_month_day date = std::chrono::year(year) / month / day;
  const std::size_t zone_at = std::min(cell.find_first_of("Z+- "), cell.size());
  std::optional<Reading> reading = parse_scaled(cell.substr(0, zone_at), 9);
  if (!date.ok() || !reading || reading->value > 61 * kSecond) return std::nullopt;

  cell = trimmed(cell.substr(zone_at));
  std::int64_t minutes =
      (std::int64_t{std::chrono::sys_days(date).time_since_epoch().count()} * 24 + hour) * 60 + minute;
  if (!cell.empty() && cell != "Z" && cell != "UTC") {
    const bool west = take_sign(cell);
    const std::int64_t hours = parse_digits(cell.substr(0, 2), 10).value_or(-1);
    const std::int64_t more =
        cell.size() < 4 ? 0 : parse_digits(cell.substr(cell.size() - 2), 10).value_or(-1);
    if (hours < 0 || more < 0 || cell.size() > 5) return std::nullopt;
    minutes += (west ? 1 : -1) * (hours * 60 + more);
  }
  reading->value += minutes * 60 * kSecond;
  return reading;
}

}  // namespace segscope
