#include "syntax/lexer.hpp"

#include "base/encoding.hpp"

namespace segscope {
namespace {

constexpr char32_t kEnd = 0x110000;
constexpr std::ptrdiff_t kMostListed = 64;

constexpr Rule kOpenQuote =
    script_rule("This quote is never closed", "End the text with a quote on the same line.");
constexpr Rule kOpenComment = script_rule("This comment is never closed", "End it with */.");
constexpr Rule kUnknownWord =
    script_rule("Unknown {1} {0}{2?; did you mean \"{2}\"?}",
                "{3?Choose from {3}{4? and others}|There is no {1} here}.", Code::UnknownName);
constexpr Rule kMissingWord = usage_rule("Missing {0} after {1}");
constexpr Rule kUnexpectedWord = usage_rule("Unexpected {0}");

char32_t plain(char32_t c) {
  if (c < 0x80) return c == '\t' || c == '\f' || c == '\v' || c == 0x1A ? ' ' : c;
  if (c >= 0xFF01 && c <= 0xFF5E) return c - 0xFF01 + '!';
  if (c >= 0x2000 && c <= 0x200F) return ' ';
  if ((c >= 0x2010 && c <= 0x2015) || c == 0x2212) return '-';
  if ((c >= 0x201C && c <= 0x201F) || (c >= 0x300C && c <= 0x300F) || c == 0xAB || c == 0xBB) return '"';
  switch (c) {
    case 0xA0:
    case 0x202F:
    case 0x205F:
    case 0x2060:
    case 0x3000:
    case 0xFEFF: return ' ';
    case 0x2018:
    case 0x2019: return '\'';
    case 0x3001: return ',';
    case 0x3002: return '.';
    case 0x3010: return '[';
    case 0x3011: return ']';
    case 0xFFE5: return '$';  // What a CJK keyboard types for that key.
    default: return c;
  }
}

bool is_symbol(char32_t c) {
  return c < 0x80 && std::string_view("[]{}=&!()").find(static_cast<char>(c)) != std::string_view::npos;
}
bool is_quote(char32_t c) { return c == '"' || c == '\''; }

}  // namespace

bool Errors::add(const Rule& rule, Place place, Values args) {
  if (found.size() < kMost) found.emplace_back(rule, args, place).in_board_file = in_board_file;
  return false;
}

bool Errors::unknown(const Token& name, std::string_view what, const Names& known) {
  if (found.size() >= kMost) return false;
  const Names listed(known.begin(), known.begin() + std::min(std::ssize(known), kMostListed));
  return add(kUnknownWord, name.place,
             {Quoted{name.text}, what, nearest_name(known, name.text), listed, listed.size() < known.size(),
              suggest(likely_names(known, name.text))});
}

char32_t Lexer::peek(int ahead) const {
  if (ahead == 0 && at_ < text_.size() && text_[at_] >= ' ' && text_[at_] <= '~') return text_[at_];
  std::size_t at = at_;
  char32_t c = kEnd;
  for (; ahead >= 0; --ahead) c = at < text_.size() ? next_character(text_, at) : kEnd;
  return plain(c);
}

char32_t Lexer::take() {
  const char32_t c = plain(next_character(text_, at_));
  ++here_.column;
  if (c == '\n') here_ = {here_.line + 1, 1};
  return c;
}

bool Lexer::at_line_comment() const {
  return peek() == '#' || peek() == ';' || (peek() == '/' && peek(1) == '/');
}

// Stops at a line's end too, so that a comment never joins two frames.
void Lexer::skip_block_comment() {
  while (peek() != kEnd && peek() != '\n') {
    if (take() != '*' || peek() != '/') continue;
    take();
    open_comment_ = {};
    return;
  }
}

void Lexer::read_quoted(Token& token) {
  token.kind = Token::Kind::Quoted;
  const char32_t quote = take();
  while (peek() != quote) {
    if (peek() == kEnd || peek() == '\n') {
      errors_->add(kOpenQuote, {token.place.line, token.place.column, 1});
      return;
    }
    if (peek() == '\\' && (peek(1) == quote || peek(1) == '\\')) take();
    append_character(token.text, printable(take()));
  }
  take();
}

void Lexer::read_word(Token& token) {
  for (char32_t c = peek(); c != kEnd && c != ' ' && c != ',' && c != '\n' && c != '"' && !is_symbol(c);
       c = peek()) {
    if (c == '#' || c == ';' || (c == '/' && (peek(1) == '/' || peek(1) == '*'))) break;
    take();
    append_character(token.text, c == 0xB5 || c == 0x3BC ? 'u' : printable(c));
  }
}

bool Lexer::next_line(Line& line) {
  line.clear();
  return continue_line(line, SIZE_MAX) == Stop::LineEnd;
}

Lexer::Stop Lexer::continue_line(Line& line, std::size_t offset) {
  for (char32_t c = peek(); c != kEnd; c = peek()) {
    if (at_ >= offset) return Stop::Offset;
    if (c == '\n') {
      take();
      if (!line.empty()) return Stop::LineEnd;
    } else if (open_comment_.line != 0) {
      skip_block_comment();
    } else if (c == ' ' || c == ',') {
      take();
    } else if (at_line_comment()) {
      at_ = std::min(text_.find('\n', at_), text_.size());
    } else if (c == '/' && peek(1) == '*') {
      open_comment_ = {here_.line, here_.column, 2};
      take();
      take();
    } else {
      Token& token = line.emplace_back();
      token.place = here_;
      if (is_quote(c)) {
        read_quoted(token);
      } else if (is_symbol(c)) {
        token.kind = Token::Kind::Symbol;
        append_character(token.text, take());
        if ((c == '=' || c == '!') && peek() == '=') append_character(token.text, take());
      } else {
        read_word(token);
      }
      token.place.length = here_.column - token.place.column;
    }
  }
  if (open_comment_.line != 0) errors_->add(kOpenComment, open_comment_);
  open_comment_ = {};
  return line.empty() ? Stop::TextEnd : Stop::LineEnd;
}

bool Cursor::accept(std::string_view word) {
  if (done() || !peek().is(word)) return false;
  take();
  return true;
}

const Token* Cursor::need(std::string_view what) {
  if (!done()) return &take();
  fail(kMissingWord, {what, Quoted{last().text}});
  return nullptr;
}

int Cursor::choose(std::string_view what, const Names& names) {
  const Token* token = need(what);
  if (token == nullptr) return -1;
  const int index = find_label(names, token->text);
  if (index < 0) errors_->unknown(*token, what, names);
  return index;
}

bool Cursor::finish() { return done() || fail(kUnexpectedWord, {Quoted{take().text}}); }

bool Cursor::fail(const Rule& rule, Values args) {
  if (errors_->found.size() >= Errors::kMost) return false;
  errors_->add(rule, last().place, args);
  errors_->found.back().args.push_back(ValueRef(usage_).copy());
  return false;
}

Place span_of(const Token& first, const Token& last) {
  Place place = first.place;
  if (last.place.line == place.line) place.length = last.place.column + last.place.length - place.column;
  return place;
}

}  // namespace segscope
