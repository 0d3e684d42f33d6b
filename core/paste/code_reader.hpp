// Reads just enough C, Python and shell to find calls whose arguments are constants.
#pragma once

#include <map>

#include "paste/pasted_text.hpp"

namespace segscope {

struct CodeToken {
  enum class Kind : Byte { Name, Number, Text, Symbol };
  Kind kind;
  std::string text;  ///< A Text has its bytes.
  std::size_t line;

  [[nodiscard]] bool is(std::string_view word) const { return kind != Kind::Text && text == word; }
};
using CodeTokens = std::span<const CodeToken>;
using CodeStatement = std::vector<CodeToken>;

/// The statements on lines `first` to `last`. A block's `{` and `}` are statements of their own.
std::vector<CodeStatement> code_statements(PastedLines lines, std::size_t first, std::size_t last);
/// Splits at the commas that are outside brackets.
std::vector<CodeTokens> split_arguments(CodeTokens tokens);
/// Whether the bracket at `open` is closed by the last token.
bool closes_at_end(CodeTokens tokens, std::size_t open);

class Constants {
 public:
  void define(const std::string& name, std::int64_t value) { named_[name] = value; }
  void forget(const std::string& name) { named_.erase(name); }
  [[nodiscard]] std::optional<std::int64_t> number(CodeTokens tokens) const;
  /// `b'\x01'`, `bytes([1, 2])`, `[1, 2]` or `{1, 2}`.
  [[nodiscard]] std::optional<Bytes> bytes(CodeTokens tokens) const;

 private:
  std::optional<std::int64_t> operand(CodeTokens& rest, int depth) const;
  std::optional<std::int64_t> expression(CodeTokens& rest, int least_rank, int depth) const;

  std::map<std::string, std::int64_t> named_{
      {"LOW", 0},  {"HIGH", 1},     {"false", 0},     {"true", 1},           {"False", 0},
      {"True", 1}, {"GPIO.LOW", 0}, {"GPIO.HIGH", 1}, {"GPIO_PIN_RESET", 0}, {"GPIO_PIN_SET", 1}};
};

/// Whether the word is a C type of whole numbers, or qualifies one.
bool is_type_word(std::string_view word);

}  // namespace segscope
