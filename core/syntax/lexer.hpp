// Splits scripts and board descriptions into lines of tokens.
#pragma once

#include "base/format.hpp"
#include "diagnostics/diagnostic.hpp"

namespace segscope {

struct Token {
  enum class Kind : Byte { Word, Quoted, Symbol };
  Kind kind = Kind::Word;
  /// With full-width and typographic characters in their plain forms, without quotes, and safe to print.
  std::string text;
  Place place;

  [[nodiscard]] bool is(std::string_view plain) const {
    return kind != Kind::Quoted && same_name(text, plain);
  }
  [[nodiscard]] bool is(char symbol) const {
    return kind == Kind::Symbol && text[0] == symbol && text.size() == 1;
  }
};

using Line = std::vector<Token>;

/// Collects the errors of one text, up to a cap.
class Errors {
 public:
  static constexpr std::size_t kMost = 1000;

  /// Returns false, so that a parser can `return errors.add(…)`.
  bool add(const Rule& rule, Place place, Values args = {});
  /// Reports `name` as an unknown `what`, such as a key. It lists `known`, and suggests the closest.
  bool unknown(const Token& name, std::string_view what, const Names& known);

  Diagnostics found;
  bool in_board_file = false;
};

/// The names that are close enough to a wrong one for a fix to offer them.
inline Names likely_names(const Names& known, std::string_view name) { return nearest_names(known, name, 2); }

class Lexer {
 public:
  /// `text` comes from decode_text(), and must outlive the lexer.
  Lexer(std::string_view text, Errors& errors) : text_(text), errors_(&errors) {}

  /// The next line that has tokens; false at the end.
  bool next_line(Line& line);
  enum class Stop : Byte { LineEnd, TextEnd, Offset };
  /// Adds tokens to `line` until it ends, or until the text has been read up to `offset`.
  Stop continue_line(Line& line, std::size_t offset);
  [[nodiscard]] std::size_t offset() const { return at_; }

 private:
  [[nodiscard]] char32_t peek(int ahead = 0) const;
  char32_t take();
  [[nodiscard]] bool at_line_comment() const;
  void skip_block_comment();
  void read_quoted(Token& token);
  void read_word(Token& token);

  std::string_view text_;
  Errors* errors_;
  std::size_t at_ = 0;
  Place here_{1, 1};
  Place open_comment_;
};

/// A rule for Cursor::fail(), which adds the usage as the last argument.
constexpr Rule usage_rule(const char* message, Code code = Code::Syntax) {
  return script_rule(message, "Write it like `{last}`.", code);
}

/// Walks one line's tokens. Each failure adds an error that shows `usage`.
class Cursor {
 public:
  Cursor(const Line& line, Errors& errors, const char* usage)
      : line_(&line), errors_(&errors), usage_(usage) {}

  [[nodiscard]] bool done() const { return next_ >= line_->size(); }
  [[nodiscard]] const Token& peek() const { return (*line_)[next_]; }
  [[nodiscard]] const Token& last() const { return (*line_)[next_ - 1]; }
  const Token& take() { return (*line_)[next_++]; }
  bool accept(std::string_view word);
  /// The next token, or null after an error that says `what` is missing.
  const Token* need(std::string_view what);
  /// The index of the next token in `names`, or -1 after an error.
  int choose(std::string_view what, const Names& names);
  /// True at the end of the line; else an error about what is left.
  bool finish();
  /// An error at the last token taken. Returns false.
  bool fail(const Rule& rule, Values args = {});

 private:
  const Line* line_;
  Errors* errors_;
  const char* usage_;
  std::size_t next_ = 1;
};

/// From the first token to the last, or to the end of the first when they are on different lines.
Place span_of(const Token& first, const Token& last);
/// A token in quotes for a message, cut short if it is long.
/// It is an object so that a call with a std::string cannot find std::quoted in its place.
inline constexpr struct Quote {
  std::string operator()(std::string_view text) const { return format("{}", {Quoted{text}}); }
} quoted;

}  // namespace segscope
