#include "base/format.hpp"

#include <array>

#include "base/encoding.hpp"

namespace segscope {
namespace {

using Units = std::array<const char*, 4>;

// Three decimals in the largest unit that keeps the number at 1 or more.
void append_scaled(std::string& out, std::int64_t value, const Units& units) {
  std::size_t unit = 0;
  std::int64_t divisor = 1;
  while (unit + 1 < units.size() && (value < 0 ? -value : value) / divisor >= 1000) {
    divisor *= 1000;
    ++unit;
  }
  append_decimal(out, unit == 0 ? value : value / (divisor / 1000), unit == 0 ? 0 : 3);
  out += ' ';
  out += units[unit];
}

void append_quoted(std::string& out, std::string_view text) {
  constexpr std::size_t kLongest = 40;
  out += '"';
  std::size_t at = 0;
  while (at < text.size() && at < kLongest) append_character(out, printable(next_character(text, at)));
  out += at < text.size() ? "…\"" : "\"";
}

}  // namespace

void append_decimal(std::string& out, std::int64_t value, int decimals) {
  if (value < 0) out += '-';
  auto rest = value < 0 ? 0 - static_cast<std::uint64_t>(value) : static_cast<std::uint64_t>(value);
  for (; decimals > 0 && rest % 10 == 0; --decimals) rest /= 10;
  std::array<char, 40> digits{};
  std::size_t first = digits.size();
  for (int place = 0; rest != 0 || place <= decimals; ++place, rest /= 10) {
    if (place == decimals && place != 0) digits[--first] = '.';
    digits[--first] = static_cast<char>('0' + rest % 10);
  }
  out.append(&digits[first], digits.size() - first);
}

void Arg::append_to(std::string& out) const {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  switch (kind) {
    case Kind::Text: out += std::string_view(text, static_cast<std::size_t>(number)); break;
    case Kind::Quoted: append_quoted(out, {text, static_cast<std::size_t>(number)}); break;
    case Kind::Number: append_decimal(out, number, 0); break;
    case Kind::Hex:
      out += kDigits[(number >> 4) & 15];
      out += kDigits[number & 15];
      break;
    case Kind::Time:
      // Seconds keep their microseconds, which is what tells one frame from the next.
      if (number < kSecond) return append_scaled(out, number, {"ns", "µs", "ms", "s"});
      append_decimal(out, number / kMicro, 6);
      out += " s";
      break;
    case Kind::Rate: append_scaled(out, kSecond / (number > 0 ? number : 1), {"Hz", "kHz", "MHz", "GHz"});
  }
}

void append(std::string& out, std::string_view pattern, Args args) {
  std::size_t next = 0;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    std::size_t index = args.size();
    std::size_t length = 0;
    if (pattern[at] == '{' && at + 1 < pattern.size() && pattern[at + 1] == '}') {
      index = next++;
      length = 1;
    } else if (pattern[at] == '{' && at + 2 < pattern.size() && pattern[at + 2] == '}') {
      index = static_cast<std::size_t>(pattern[at + 1] - '0');
      length = 2;
    }
    if (index < args.size()) {
      args.begin()[index].append_to(out);
      at += length;
    } else {
      out += pattern[at];
    }
  }
}

std::string format(std::string_view pattern, Args args) {
  std::string out;
  append(out, pattern, args);
  return out;
}

std::string hex_bytes(std::span<const Byte> bytes) {
  std::string out;
  for (const Byte byte : bytes) append(out, out.empty() ? "{}" : " {}", {Hex{byte}});
  return out;
}

std::string counted(std::int64_t count, std::string_view noun) {
  return format(count == 1 ? "{} {}" : "{} {}s", {count, noun});
}

}  // namespace segscope
