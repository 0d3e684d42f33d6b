// Numbers and quantities as people write them.
#pragma once

#include <optional>
#include <string_view>

#include "base/units.hpp"

namespace segscope {

/// Larger numbers read as this, so that a range check can name them without overflow.
inline constexpr std::int64_t kHuge = std::int64_t{1} << 60;

/// Digits in `base`, with `_` allowed between them.
std::optional<std::int64_t> parse_digits(std::string_view text, int base);
/// A decimal such as `1.5` or `-2`.
std::optional<double> parse_decimal(std::string_view text);

struct Unit {
  const char* name;
  double scale;
};
/// A decimal and one of `units`, such as `1.5ms`.
std::optional<double> parse_quantity(std::string_view text, std::initializer_list<Unit> units);
/// Rounded to a nanosecond, and at most kHuge.
std::optional<Nanos> parse_time(std::string_view text);

struct Number {
  enum class Form : Byte {
    Marked,      ///< `0x3F`, `3FH`, `$3F` or binary
    BareHex,     ///< `3F`
    BareDigits,  ///< `63`: `value` is its hex reading
  };
  std::int64_t value;
  Form form;
};
std::optional<Number> parse_number(std::string_view text);

}  // namespace segscope
