#include "paste/code_reader.hpp"

#include "base/numbers.hpp"
#include "formats/table/cells.hpp"

namespace segscope {
namespace {

using CodeKind = CodeToken::Kind;

constexpr int kDeepestExpression = 32;
constexpr std::int64_t kLargestConstant = 0x7FFF'FFFF;

bool in_code_word(char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '.'; }

int bracket_step(const CodeToken& token) {
  if (token.kind != CodeKind::Symbol) return 0;
  return has("([{", token.text) ? 1 : has(")]}", token.text) ? -1 : 0;
}

/// Takes a quoted text off the front. One with an escape that is not known is a Symbol, which is no constant.
CodeToken take_quoted(std::string_view& code, std::size_t line) {
  CodeToken token{CodeKind::Text, "", line};
  std::size_t at = 1;
  for (; at < code.size() && code[at] != code[0]; ++at) {
    const std::string_view rest = code.substr(at);
    const auto hex =
        rest.starts_with("\\x") && rest.size() > 3 ? parse_digits(rest.substr(2, 2), 16) : std::nullopt;
    const std::size_t escape = rest.size() > 1 && rest[0] == '\\'
                                   ? std::string_view("0tnr\\'\"").find(rest[1])
                                   : std::string_view::npos;
    if (hex) {
      token.text += static_cast<char>(*hex);
      at += 3;
    } else if (escape != std::string_view::npos && !(escape == 0 && rest.size() > 2 && is_digit(rest[2]))) {
      token.text += "\0\t\n\r\\'\""[escape];
      ++at;
    } else {
      if (rest[0] == '\\') token.kind = CodeKind::Symbol;
      token.text += rest[0];
    }
  }
  code.remove_prefix(std::min(at + 1, code.size()));
  if (token.kind == CodeKind::Symbol) token.text = "?";
  return token;
}

CodeToken take_code_token(std::string_view& code, std::size_t line) {
  if (code.starts_with("b'") || code.starts_with("b\"")) code.remove_prefix(1);
  if (code[0] == '"' || code[0] == '\'') return take_quoted(code, line);
  auto length =
      static_cast<std::size_t>(std::find_if_not(code.begin(), code.end(), in_code_word) - code.begin());
  const CodeKind kind = length == 0         ? CodeKind::Symbol
                        : is_digit(code[0]) ? CodeKind::Number
                                            : CodeKind::Name;
  if (length == 0) length = code.starts_with("<<") || code.starts_with(">>") ? 2 : 1;
  CodeToken token{kind, std::string(code.substr(0, length)), line};
  code.remove_prefix(length);
  return token;
}

std::optional<std::int64_t> literal_value(std::string text) {
  text = lower(text);
  while (text.ends_with('u') || text.ends_with('l')) text.pop_back();
  if (text.starts_with("0x")) return parse_digits(text.substr(2), 16);
  if (text.starts_with("0b")) return parse_digits(text.substr(2), 2);
  return parse_digits(text, text.starts_with('0') ? 8 : 10);
}

int operator_rank(const CodeToken& token) {
  int rank = 1;
  for (const std::string_view group : {" | ", " ^ ", " & ", " << >> ", " + - ", " * "}) {
    if (token.kind == CodeKind::Symbol && has(group, " " + token.text + " ")) return rank;
    ++rank;
  }
  return 0;
}

std::optional<std::int64_t> apply_operator(char symbol, std::int64_t left, std::int64_t right) {
  switch (symbol) {
    case '|': return left | right;
    case '^': return left ^ right;
    case '&': return left & right;
    case '+': return left + right;
    case '-': return left - right;
    case '*': return left * right;
    default:
      if (right < 0 || right > 31) return std::nullopt;
      return symbol == '<' ? left << right : left >> right;
  }
}

}  // namespace

bool is_type_word(std::string_view word) {
  return has(
      " void int byte char long short unsigned signed const constexpr static uint8_t uint16_t uint32_t "
      "int8_t u8 uchar ",
      format(" {} ", {word}));
}

std::vector<CodeStatement> code_statements(PastedLines lines, std::size_t first, std::size_t last) {
  std::vector<CodeStatement> statements(1);
  const auto end_statement = [&] {
    if (!statements.back().empty()) statements.emplace_back();
  };
  int depth = 0;
  for (std::size_t line = first; line <= last; ++line) {
    for (std::string_view code = trimmed(lines[line].code); !code.empty() && !code.starts_with("```");
         code = trimmed(code)) {
      CodeToken token = take_code_token(code, line);
      const bool assigns = !statements.back().empty() && statements.back().back().is("=");
      if (depth == 0 && (token.is(";") || token.is("}") || (token.is("{") && !assigns))) {
        end_statement();
        if (!token.is(";")) statements.back().push_back(std::move(token));
        end_statement();
        continue;
      }
      depth = std::max(0, depth + bracket_step(token));
      statements.back().push_back(std::move(token));
    }
    if (depth == 0 && !statements.back().empty() && !statements.back().back().is("=")) end_statement();
  }
  if (statements.back().empty()) statements.pop_back();
  return statements;
}

std::vector<CodeTokens> split_arguments(CodeTokens tokens) {
  std::vector<CodeTokens> arguments;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    depth += bracket_step(tokens[at]);
    if (depth != 0 || !tokens[at].is(",")) continue;
    arguments.push_back(tokens.subspan(start, at - start));
    start = at + 1;
  }
  if (start < tokens.size()) arguments.push_back(tokens.subspan(start));
  return arguments;
}

bool closes_at_end(CodeTokens tokens, std::size_t open) {
  if (open >= tokens.size() || bracket_step(tokens[open]) != 1) return false;
  int depth = 0;
  for (std::size_t at = open; at < tokens.size(); ++at) {
    depth += bracket_step(tokens[at]);
    if (depth == 0) return at + 1 == tokens.size();
  }
  return false;
}

std::optional<std::int64_t> Constants::operand(CodeTokens& rest, int depth) const {
  if (rest.empty() || depth > kDeepestExpression) return std::nullopt;
  const CodeToken& token = rest[0];
  rest = rest.subspan(1);
  if (token.kind == CodeKind::Number) return literal_value(token.text);
  if (token.kind == CodeKind::Text)
    return token.text.size() == 1 ? std::optional<std::int64_t>(static_cast<Byte>(token.text[0]))
                                  : std::nullopt;
  if (token.is("~")) {
    const std::optional<std::int64_t> value = operand(rest, depth + 1);
    return value ? std::optional(~*value) : std::nullopt;
  }
  if (token.is("(")) {
    const bool casts = rest.size() > 1 && is_type_word(rest[0].text) && rest[1].is(")");
    if (casts) return operand(rest = rest.subspan(2), depth + 1);
    const std::optional<std::int64_t> value = expression(rest, 1, depth + 1);
    if (rest.empty() || !rest[0].is(")")) return std::nullopt;
    rest = rest.subspan(1);
    return value;
  }
  if (is_type_word(token.text)) return operand(rest, depth + 1);
  if (const auto found = named_.find(token.text); found != named_.end()) return found->second;
  return token.text[0] == 'B' ? parse_digits(token.text.substr(1), 2) : std::nullopt;
}

std::optional<std::int64_t> Constants::expression(CodeTokens& rest, int least_rank, int depth) const {
  const auto bounded = [](std::optional<std::int64_t> value) {
    return value && *value <= kLargestConstant && *value >= -kLargestConstant ? value : std::nullopt;
  };
  std::optional<std::int64_t> value = bounded(operand(rest, depth));
  while (value && !rest.empty() && operator_rank(rest[0]) >= least_rank) {
    const CodeToken& symbol = rest[0];
    const std::optional<std::int64_t> right =
        expression(rest = rest.subspan(1), operator_rank(symbol) + 1, depth + 1);
    value = right ? bounded(apply_operator(symbol.text[0], *value, *right)) : std::nullopt;
  }
  return value;
}

std::optional<std::int64_t> Constants::number(CodeTokens tokens) const {
  const std::optional<std::int64_t> value = expression(tokens, 1, 0);
  return tokens.empty() ? value : std::nullopt;
}

std::optional<Bytes> Constants::bytes(CodeTokens tokens) const {
  if (tokens.size() > 2 && (tokens[0].is("bytes") || tokens[0].is("bytearray")) && closes_at_end(tokens, 1))
    tokens = tokens.subspan(2, tokens.size() - 3);
  if (tokens.size() == 1 && tokens[0].kind == CodeKind::Text)
    return Bytes(tokens[0].text.begin(), tokens[0].text.end());
  if (!closes_at_end(tokens, 0)) return std::nullopt;
  const std::vector<CodeTokens> items = split_arguments(tokens.subspan(1, tokens.size() - 2));
  // Brackets round one value, with no comma, are no tuple.
  if (tokens[0].is("(") && items.size() == 1 && !tokens[tokens.size() - 2].is(",")) return std::nullopt;
  Bytes list;
  for (const CodeTokens item : items) {
    const std::optional<std::int64_t> value = number(item);
    if (!value || *value < 0 || *value > 0xFF) return std::nullopt;
    list.push_back(static_cast<Byte>(*value));
  }
  return list;
}

}  // namespace segscope
