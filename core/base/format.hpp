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

/// Prints in quotes, cut short if it is long.
struct Quoted {
  std::string_view text;
};

struct Arg {
  enum class Kind : Byte { Text, Quoted, Number, Hex, Time, Rate };

  Arg(Kind its_kind, std::int64_t value) : number(value), kind(its_kind) {}
  Arg(const char* words) : Arg(std::string_view(words)) {}
  Arg(const std::string& words) : Arg(std::string_view(words)) {}
  Arg(std::string_view words) : text(words.data()), number(std::ssize(words)), kind(Kind::Text) {}
  Arg(Quoted words) : Arg(words.text) { kind = Kind::Quoted; }
  template <std::integral Number>
  Arg(Number value) : Arg(Kind::Number, static_cast<std::int64_t>(value)) {}
  Arg(Hex hex) : Arg(Kind::Hex, hex.value) {}
  Arg(Time time) : Arg(Kind::Time, time.value) {}
  Arg(Rate rate) : Arg(Kind::Rate, rate.period) {}

  void append_to(std::string& out) const;

  const char* text = nullptr;
  std::int64_t number;  ///< For a text, its length.
  Kind kind;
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
