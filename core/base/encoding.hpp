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

/// The same, a character at a time, for an edit that must leave the other bytes as they are.
class TextDecoder {
 public:
  struct Layout {
    std::size_t width = 1;
    bool big_endian = false;
  };

  explicit TextDecoder(std::string_view bytes);

  [[nodiscard]] bool done() const { return at_ >= bytes_.size(); }
  [[nodiscard]] std::size_t offset() const { return at_; }
  /// Any line end is one LF.
  char32_t next();
  char32_t next_as_stored();
  /// Whether any byte so far was read as Windows-1252.
  [[nodiscard]] bool legacy() const { return legacy_; }
  /// UTF-8 text in the file's own encoding.
  [[nodiscard]] std::string encode(std::string_view text) const;

 private:
  /// Moves past the next character if it is this one.
  bool skip(char32_t character);

  std::string_view bytes_;
  Layout layout_;
  std::size_t at_ = 0;
  bool legacy_ = false;
};

inline constexpr char32_t kNotUtf8 = 0xFFFFFFFF;

/// The character at `at`, which moves past it. A byte that starts none gives kNotUtf8.
char32_t next_character(std::string_view text, std::size_t& at);
/// How many characters UTF-8 text has.
int characters_in(std::string_view text);
void append_character(std::string& out, char32_t character);

/// U+FFFD in place of a character that would control a terminal or reorder a line; else the character.
constexpr char32_t printable(char32_t c) {
  const bool controls = c < ' ' || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) ||
                        (c >= 0x2066 && c <= 0x2069) || c == kNotUtf8;
  return controls ? U'\uFFFD' : c;
}
std::string printable_text(std::string_view text);

}  // namespace segscope
