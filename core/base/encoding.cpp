#include "base/encoding.hpp"

#include <algorithm>
#include <array>

#include "base/units.hpp"

namespace segscope {
namespace {

constexpr char32_t kByteOrderMark = 0xFEFF;
constexpr char32_t kReplacement = 0xFFFD;

using Layout = TextDecoder::Layout;

constexpr bool is_surrogate(char32_t unit) { return unit >= 0xD800 && unit <= 0xDFFF; }

Layout find_layout(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
  if (bytes.starts_with("\xFF\xFE")) return {2, false};
  if (bytes.starts_with("\xFE\xFF")) return {2, true};
  // With no byte-order mark, the zero bytes in ASCII characters show whether it is UTF-16 or UTF-32.
  std::array<std::size_t, 4> zeros{};
  const std::size_t size = std::min<std::size_t>(bytes.size(), 4096);
  for (std::size_t at = 0; at < size; ++at) zeros[at % 4] += bytes[at] == 0 ? 1 : 0;
  const std::size_t even = zeros[0] + zeros[2];
  const std::size_t odd = zeros[1] + zeros[3];
  if (size >= 4 && (even + odd) * 8 > size * 5) return {4, zeros[0] > zeros[3]};
  if (std::max(even, odd) * 16 > size && std::max(even, odd) > 4 * std::min(even, odd))
    return {2, even > odd};
  return {};
}

char32_t next_unit(std::string_view bytes, std::size_t& at, Layout layout) {
  char32_t unit = 0;
  for (std::size_t index = 0; index < layout.width; ++index, ++at) {
    if (at == bytes.size()) return kReplacement;
    unit |= char32_t{static_cast<Byte>(bytes[at])}
            << 8 * (layout.big_endian ? layout.width - 1 - index : index);
  }
  return unit;
}

char32_t next_wide(std::string_view bytes, std::size_t& at, Layout layout) {
  const char32_t unit = next_unit(bytes, at, layout);
  if (!is_surrogate(unit)) return unit > 0x10FFFF ? kReplacement : unit;
  std::size_t after = at;
  const char32_t low = next_unit(bytes, after, layout);
  if (unit >= 0xDC00 || !is_surrogate(low) || low < 0xDC00) return kReplacement;
  at = after;
  return 0x10000 + ((unit - 0xD800) << 10U) + (low - 0xDC00);
}

char32_t from_windows_1252(Byte byte) {
  constexpr std::u16string_view kRow = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  return byte < 0xA0 ? kRow[byte - 0x80] : byte;
}

}  // namespace

char32_t next_character(std::string_view text, std::size_t& at) {
  const auto lead = static_cast<Byte>(text[at++]);
  if (lead < 0x80) return lead;
  const std::size_t more = lead >= 0xF0 ? 3 : (lead >= 0xE0 ? 2 : 1);
  if (lead < 0xC2 || lead > 0xF4 || at + more > text.size()) return kNotUtf8;
  char32_t character = lead & (0x3FU >> more);
  for (std::size_t index = 0; index < more; ++index) {
    const auto byte = static_cast<Byte>(text[at + index]);
    if ((byte & 0xC0U) != 0x80) return kNotUtf8;
    character = (character << 6U) | (byte & 0x3FU);
  }
  constexpr std::array<char32_t, 4> kSmallest{0, 0x80, 0x800, 0x10000};
  if (character < kSmallest[more] || character > 0x10FFFF || is_surrogate(character)) return kNotUtf8;
  at += more;
  return character;
}

int characters_in(std::string_view text) {
  int count = 0;
  for (const char c : text) count += (c & 0xC0) != 0x80 ? 1 : 0;
  return count;
}

void append_character(std::string& out, char32_t character) {
  if (character < 0x80) {
    out += static_cast<char>(character);
    return;
  }
  int more = character < 0x800 ? 1 : (character < 0x10000 ? 2 : 3);
  out += static_cast<char>((0xFF80U >> more) | (character >> 6 * more));
  while (more-- > 0) out += static_cast<char>(0x80U | ((character >> 6 * more) & 0x3FU));
}

TextDecoder::TextDecoder(std::string_view bytes) : bytes_(bytes), layout_(find_layout(bytes)) {
  while (skip(kByteOrderMark)) continue;
}

char32_t TextDecoder::next_as_stored() {
  const char32_t character =
      layout_.width == 1 ? next_character(bytes_, at_) : next_wide(bytes_, at_, layout_);
  if (character != kNotUtf8) return character;
  legacy_ = true;
  return from_windows_1252(static_cast<Byte>(bytes_[at_ - 1]));
}

bool TextDecoder::skip(char32_t character) {
  const std::size_t before = at_;
  if (!done() && next_as_stored() == character) return true;
  at_ = before;
  return false;
}

char32_t TextDecoder::next() {
  const char32_t character = next_as_stored();
  if (character == '\r') skip('\n');
  // Concatenated files have a byte-order mark in the middle too.
  while (!done() && (layout_.width > 1 || bytes_[at_] == '\xEF') && skip(kByteOrderMark)) continue;
  return character == '\r' ? U'\n' : character;
}

std::string TextDecoder::encode(std::string_view text) const {
  if (layout_.width == 1) return std::string(text);
  std::string out;
  const auto put = [&](char32_t unit) {
    for (std::size_t index = 0; index < layout_.width; ++index)
      out += static_cast<char>(unit >> 8 * (layout_.big_endian ? layout_.width - 1 - index : index));
  };
  for (std::size_t at = 0; at < text.size();) {
    const char32_t character = next_character(text, at);
    const bool paired = layout_.width == 2 && character > 0xFFFF;
    if (paired) put(0xD800 + ((character - 0x10000) >> 10U));
    put(paired ? 0xDC00 + (character & 0x3FFU) : character);
  }
  return out;
}

DecodedText decode_text(std::string_view bytes) {
  DecodedText decoded;
  decoded.text.reserve(bytes.size());
  TextDecoder decoder(bytes);
  while (!decoder.done()) append_character(decoded.text, decoder.next());
  decoded.legacy = decoder.legacy();
  return decoded;
}

std::string printable_text(std::string_view text) {
  std::string safe;
  for (std::size_t at = 0; at < text.size();) append_character(safe, printable(next_character(text, at)));
  return safe;
}

}  // namespace segscope
