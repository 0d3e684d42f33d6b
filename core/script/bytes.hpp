// Reads bytes in the context of their line, which decides what bare digits mean.
#pragma once

#include <optional>
#include <span>

#include "syntax/lexer.hpp"

namespace segscope {

struct ByteItem {
  Byte value = 0;
  Byte bits = 8;
  std::int64_t count = 1;
};

class ByteReader {
 public:
  explicit ByteReader(Errors& errors) : errors_(errors) {}

  /// Looks over the line, whole or a piece at a time, before any of it is read.
  void survey(std::span<const Token> tokens);

  /// Follows `{ }`. Returns whether the token was a brace.
  bool take_brace(const Token& token);
  [[nodiscard]] int brace_depth() const { return braces_; }
  /// Whether the token is Bus Pirate's `d` or `D` on this line.
  [[nodiscard]] bool is_delay(const Token& token) const;
  [[nodiscard]] bool has_brackets() const { return brackets_; }

  std::optional<ByteItem> read(const Token& token);
  /// The decimal after `:` or `read`.
  std::optional<std::int64_t> read_count(const Token& token, std::string_view digits);

 private:
  std::optional<std::int64_t> read_value(const Token& token, std::string_view text);

  Errors& errors_;
  int braces_ = 0;
  int surveyed_braces_ = 0;
  bool brackets_ = false;
  bool only_delays_ = true;
  bool prefixed_hex_ = false;
  bool bare_hex_ = false;
  bool bare_d_ = false;  ///< Bare hex, unless it is a delay on this line.
  bool bare_hex_in_braces_ = false;
};

/// Whether a word starts as a byte does, so that a mistake in it is a bad number and not an unknown word.
bool looks_like_byte(const Token& token);

}  // namespace segscope
