#include "base/numbers.hpp"

#include <algorithm>

#include "base/names.hpp"

namespace segscope {

std::optional<std::int64_t> parse_digits(std::string_view text, int base) {
  if (text.empty() || text.front() == '_' || text.back() == '_') return std::nullopt;
  std::int64_t value = 0;
  for (const char c : text) {
    if (c == '_') continue;
    const int digit = is_digit(c) ? c - '0' : is_letter(c) ? lower(c) - 'a' + 10 : base;
    if (digit >= base) return std::nullopt;
    value = value >= kHuge / base ? kHuge : value * base + digit;
  }
  return value;
}

std::optional<double> parse_decimal(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);
  constexpr std::size_t kMostDigits = 100;
  if (text.empty() || text == "." || text.size() > kMostDigits) return std::nullopt;
  double value = 0;
  double divisor = 0;
  for (const char c : text) {
    if (c == '.' && divisor == 0) {
      divisor = 1;
    } else if (is_digit(c)) {
      value = value * 10 + (c - '0');
      divisor *= 10;
    } else {
      return std::nullopt;
    }
  }
  return (negative ? -value : value) / std::max(divisor, 1.0);
}

std::optional<double> parse_quantity(std::string_view text, std::initializer_list<Unit> units) {
  const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
  const std::optional<double> value = parse_decimal(text.substr(0, digits));
  std::string_view name = text.substr(digits);
  while (name.starts_with(' ')) name.remove_prefix(1);
  for (const Unit& unit : units) {
    if (value && same_name(name, unit.name)) return *value * unit.scale;
  }
  return std::nullopt;
}

std::optional<Nanos> parse_time(std::string_view text) {
  const auto time =
      parse_quantity(text, {{"ns", 1}, {"us", 1e3}, {"µs", 1e3}, {"μs", 1e3}, {"ms", 1e6}, {"s", 1e9}});
  if (!time) return std::nullopt;
  return static_cast<Nanos>(std::min(*time, static_cast<double>(kHuge)) + 0.5);  // NOLINT: never negative
}

/// Bits as a datasheet prints them: `00000010` or `0000_0010`.
static std::optional<std::int64_t> eight_bits(std::string_view text) {
  const bool eight = text.size() == (text.find('_') == std::string_view::npos ? 8 : 9);
  return eight ? parse_digits(text, 2) : std::nullopt;
}

std::optional<Number> parse_number(std::string_view text) {
  if (text.empty()) return std::nullopt;
  const auto prefixed = [&](std::string_view prefix) {
    return same_name(text.substr(0, prefix.size()), prefix);
  };
  std::optional<std::int64_t> marked;
  if (prefixed("0x")) {
    marked = parse_digits(text.substr(2), 16);
  } else if (prefixed("$")) {
    marked = parse_digits(text.substr(1), 16);
  } else if (lower(text.back()) == 'h') {
    marked = parse_digits(text.substr(0, text.size() - 1), 16);
  } else if (text.size() > 2 && (prefixed("0b") || prefixed("b"))) {
    marked = parse_digits(text.substr(prefixed("b") ? 1 : 2), 2);
  }
  if (!marked) marked = eight_bits(text.substr(0, text.size() - (lower(text.back()) == 'b' ? 1 : 0)));
  if (marked) return Number{*marked, Number::Form::Marked};
  const std::optional<std::int64_t> bare = parse_digits(text, 16);
  if (!bare) return std::nullopt;
  return Number{*bare, parse_digits(text, 10) ? Number::Form::BareDigits : Number::Form::BareHex};
}

}  // namespace segscope
