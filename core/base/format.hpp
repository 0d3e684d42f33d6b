// A small stand-in for std::format, which the WebAssembly toolchain lacks.
#pragma once

#include <concepts>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

#include "base/units.hpp"

namespace segscope {

/// Prints as two hex digits: 3F.
struct Hex {
  int value;
};
/// Prints in the unit that suits it: 1.5 µs.
struct Time {
  Nanos value;
};
/// Prints a period as its frequency: 2 MHz.
struct Rate {
  Nanos period;
};

class Arg {
 public:
  Arg(const char* text) : Arg(std::string_view(text)) {}
  Arg(const std::string& text) : Arg(std::string_view(text)) {}
  Arg(std::string_view text) : text_(text.data()), number_(static_cast<std::int64_t>(text.size())) {}
  template <std::integral Number>
  Arg(Number number) : number_(static_cast<std::int64_t>(number)), kind_(Kind::Number) {}
  Arg(Hex hex) : number_(hex.value), kind_(Kind::Hex) {}
  Arg(Time time) : number_(time.value), kind_(Kind::Time) {}
  Arg(Rate rate) : number_(rate.period), kind_(Kind::Rate) {}

  void append_to(std::string& out) const;

 private:
  enum class Kind : Byte { Text, Number, Hex, Time, Rate };
  const char* text_ = nullptr;
  std::int64_t number_;
  Kind kind_ = Kind::Text;
};

using Args = std::initializer_list<Arg>;

/// Fills `{}` with the next argument and `{0}` to `{9}` with that one. Other braces are kept.
void append(std::string& out, std::string_view pattern, Args args = {});
std::string format(std::string_view pattern, Args args);

/// Appends `value / 10^decimals` without trailing zeros.
void append_decimal(std::string& out, std::int64_t value, int decimals);

/// "C0 3F 06"
std::string hex_bytes(std::span<const Byte> bytes);

/// "1 byte", "3 bytes"
std::string counted(std::int64_t count, std::string_view noun);

}  // namespace segscope
