// Text files as people save them.
#pragma once

#include <string>
#include <string_view>

namespace segscope {

struct DecodedText {
  std::string text;     ///< Valid UTF-8 with LF line ends and no byte-order mark.
  bool legacy = false;  ///< Some bytes were not Unicode, and were read as Windows-1252.
};

/// Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and any line ends.
DecodedText decode_text(std::string_view bytes);

inline constexpr char32_t kNotUtf8 = 0xFFFFFFFF;

/// The character at `at`, which moves past it. A byte that starts none gives kNotUtf8.
char32_t next_character(std::string_view text, std::size_t& at);
void append_character(std::string& out, char32_t character);

/// U+FFFD in place of a character that would control a terminal or reorder a line; else the character.
constexpr char32_t printable(char32_t c) {
  const bool controls = c < ' ' || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) ||
                        (c >= 0x2066 && c <= 0x2069) || c == kNotUtf8;
  return controls ? U'\uFFFD' : c;
}
std::string printable_text(std::string_view text);

}  // namespace segscope
