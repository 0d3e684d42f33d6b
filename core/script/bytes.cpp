#include "script/bytes.hpp"

#include "base/numbers.hpp"

namespace segscope {
namespace {

constexpr Rule kNotACount = script_rule("{0} is not a count", "A count is a decimal number from 1 up.");
constexpr Rule kNotAByte =
    script_rule("{0} is not a byte",
                "Write hex such as 3F or 0x3F, or binary such as 0b0011_1111. Start a comment with #.");
constexpr Rule kTooManyDigits = script_rule(
    "{0} has too many digits for a byte in hex, and is not 8 bits",
    "Write hex as two digits, such as 0x3F, and binary as eight with no space.", Code::AmbiguousNumber);
constexpr Rule kHexOrDecimal =
    script_rule("{0} may be hex or decimal here: write 0x{1} for hex, or 0x{2} for decimal {1}",
                "Write 0x{1} if it is hex, or 0x{2} if it is decimal.", Code::AmbiguousNumber);
constexpr Rule kBadBitCount =
    script_rule("{0} does not give 1 to 8 bits", "3F.4 sends the first 4 bits of 3F.");
constexpr Rule kBytesOrCount =
    script_rule("{0} may be two bytes, or a byte and a count",
                "Put a space between bytes, or write the count with no leading zero.", Code::AmbiguousNumber);
constexpr Rule kByteTooBig =
    script_rule("{0} is over FF, the largest byte",
                "{1?Bare digits are hex. For decimal {2}, write 0x{3}|Put a space between bytes}.");

std::string_view number_part(std::string_view word) { return word.substr(0, word.find_first_of(".:")); }

bool delay_shaped(const Token& token) {
  return token.kind == Token::Kind::Word && lower(token.text[0]) == 'd' &&
         (token.text.size() == 1 || token.text[1] == ':');
}

}  // namespace

bool looks_like_byte(const Token& token) {
  return token.kind == Token::Kind::Word &&
         (is_digit(token.text[0]) || token.text[0] == '$' || parse_number(number_part(token.text)));
}

void ByteReader::survey(std::span<const Token> tokens) {
  braces_ = surveyed_braces_;
  for (const Token& token : tokens) {
    brackets_ = brackets_ || token.is('[');
    only_delays_ = only_delays_ && delay_shaped(token);
    if (take_brace(token) || token.kind != Token::Kind::Word) continue;
    const std::optional<Number> number = parse_number(number_part(token.text));
    if (number && number->form == Number::Form::BareHex)
      (braces_ > 0 ? bare_hex_in_braces_ : delay_shaped(token) ? bare_d_ : bare_hex_) = true;
    prefixed_hex_ = prefixed_hex_ || same_name(std::string_view(token.text).substr(0, 2), "0x");
  }
  surveyed_braces_ = braces_;
  braces_ = 0;
}

bool ByteReader::take_brace(const Token& token) {
  const int change = token.is('{') ? 1 : token.is('}') && braces_ > 0 ? -1 : 0;
  braces_ += change;
  return change != 0;
}

bool ByteReader::is_delay(const Token& token) const {
  return braces_ == 0 && (brackets_ || only_delays_) && delay_shaped(token);
}

std::optional<std::int64_t> ByteReader::read_count(const Token& token, std::string_view digits) {
  const std::optional<std::int64_t> count = parse_digits(digits, 10);
  if (count && *count > 0) return count;
  errors_.add(kNotACount, token.place, {Quoted{digits}});
  return std::nullopt;
}

std::optional<std::int64_t> ByteReader::read_value(const Token& token, std::string_view text) {
  if (braces_ > 0 && text.size() > 1 && lower(text.back()) == 'u') text.remove_suffix(1);
  const std::optional<Number> number = token.kind == Token::Kind::Word ? parse_number(text) : std::nullopt;
  if (!number) {
    errors_.add(kNotAByte, token.place, {Quoted{token.text}});
    return std::nullopt;
  }
  const bool bare_digits = number->form == Number::Form::BareDigits;
  const std::int64_t decimal = bare_digits ? *parse_digits(text, 10) : 0;
  const std::int64_t value = bare_digits && braces_ > 0 ? decimal : number->value;
  const bool either = braces_ > 0 ? text[0] == '0' || (bare_hex_in_braces_ && decimal <= 99)
                                  : (brackets_ || prefixed_hex_) && !bare_hex_ && (brackets_ || !bare_d_);
  // A leading zero may mean binary, octal, decimal or two bytes, unless it is an assembler's, as in 0FFH.
  const bool padded = value <= 0xFF && number->form != Number::Form::Marked && text[0] == '0' &&
                      text.size() > (decimal < 10 || braces_ > 0 ? 3 : 2);
  if (padded || (bare_digits && text.size() > 3 && text.size() < 8 && parse_digits(text, 2))) {
    errors_.add(kTooManyDigits, token.place, {Quoted{text}});
    return std::nullopt;
  }
  if (value <= 0xFF && (decimal < 10 || !either)) return value;
  if (value <= 0xFF) {
    errors_.add(kHexOrDecimal, token.place, {text, decimal, Hex{static_cast<int>(decimal)}});
  } else {
    errors_.add(kByteTooBig, token.place,
                {Quoted{text}, bare_digits && decimal <= 0xFF, decimal, Hex{static_cast<int>(decimal)}});
  }
  return std::nullopt;
}

std::optional<ByteItem> ByteReader::read(const Token& token) {
  const std::string_view word = token.text;
  const std::optional<std::int64_t> value = read_value(token, number_part(word));
  if (!value) return std::nullopt;
  ByteItem item{static_cast<Byte>(*value)};
  const std::size_t colon = word.find(':');
  if (const std::size_t dot = word.find('.'); dot < colon) {
    const std::int64_t bits = parse_digits(word.substr(dot + 1, colon - dot - 1), 10).value_or(0);
    // 0.001 is a time, not one bit of the byte 0.
    if (bits < 1 || bits > 8 || word[dot + 1] == '0') {
      errors_.add(kBadBitCount, token.place, {Quoted{word}});
      return std::nullopt;
    }
    item.bits = static_cast<Byte>(bits);
  }
  if (colon == std::string_view::npos) return item;
  if (word.substr(colon).starts_with(":0") && word.size() == colon + 3 && item.value != 0 &&
      item.value != 0xFF) {
    errors_.add(kBytesOrCount, token.place, {Quoted{word}});
    return std::nullopt;
  }
  const std::optional<std::int64_t> count = read_count(token, word.substr(colon + 1));
  item.count = count.value_or(0);
  return count ? std::optional(item) : std::nullopt;
}

}  // namespace segscope
