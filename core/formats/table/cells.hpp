// A CSV row's cells, and the values in them, as analysers and spreadsheets write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/units.hpp"

namespace segscope {

constexpr bool is_space(char c) { return static_cast<Byte>(c) <= ' '; }
std::string_view trimmed(std::string_view text);
/// A name or value from a file as valid UTF-8, with no control characters.
std::string printable(std::string_view bytes);
constexpr bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

using Cells = std::vector<std::string_view>;

/// Without their quotes and spaces, and without empty cells at the end. A space splits at any run of spaces.
void split_cells(std::string_view row, char separator, Cells& cells);

/// 0 or 1, however it is spelt.
std::optional<bool> parse_level(std::string_view cell);

struct Reading {
  std::int64_t value = 0;  ///< Rounded to a whole number.
  std::int64_t step = 1;   ///< What its last written digit is worth; at least 1.
  bool whole = true;       ///< It was written with no fraction and no exponent.
};
/// A number with a decimal point or comma and an optional exponent, times 10 to the `power`.
std::optional<Reading> parse_scaled(std::string_view cell, int power);
/// An ISO 8601 date and time, in nanoseconds since 1970.
std::optional<Reading> parse_date(std::string_view cell);

}  // namespace segscope
