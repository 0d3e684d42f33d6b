#include "paste/pasted_text.hpp"

#include "base/encoding.hpp"

namespace segscope {
namespace {

/// Undoes what a forum or a word processor does to the characters of plain code.
char as_ascii(char32_t c) {
  if (c < ' ' || c == 0xA0 || c == 0x3000 || c == 0xFEFF || c == 0x202F || (c >= 0x2000 && c <= 0x200F))
    return ' ';
  if (c >= 0xFF01 && c <= 0xFF5E) return static_cast<char>(c - 0xFF01 + '!');
  if (c == 0x2018 || c == 0x2019) return '\'';
  if (c == 0x201C || c == 0x201D) return '"';
  if ((c >= 0x2010 && c <= 0x2015) || c == 0x2212) return '-';
  if (c == 0xD7) return 'x';
  return c < 0x7F ? static_cast<char>(c) : '?';
}

PastedLine pasted_line(std::string_view text, bool& in_block) {
  PastedLine line{text};
  std::vector<std::size_t> offsets;
  for (std::size_t at = 0; at < text.size();) {
    offsets.push_back(at);
    line.code += as_ascii(next_character(text, at));
  }
  offsets.push_back(text.size());
  std::string& code = line.code;
  // Python's prompts.
  if (code.starts_with(">>>") || code.starts_with("... ")) code.replace(0, 3, 3, ' ');
  char quote = 0;
  for (std::size_t at = 0; at < code.size();) {
    const std::string_view rest = std::string_view(code).substr(at);
    const bool opens = !in_block && quote == 0 && rest.starts_with("/*");
    if (!in_block && !opens && (quote != 0 || (rest[0] != '#' && !rest.starts_with("//")))) {
      if (rest[0] == quote || (quote == 0 && (rest[0] == '"' || rest[0] == '\'')))
        quote = quote == 0 ? rest[0] : '\0';
      at += quote != 0 && rest[0] == '\\' ? 2 : 1;
      continue;
    }
    const std::size_t close = in_block || opens ? rest.find("*/", opens ? 2 : 0) : std::string_view::npos;
    const std::size_t length = close == std::string_view::npos ? rest.size() : close + 2;
    in_block = (in_block || opens) && close == std::string_view::npos;
    if (!line.comment.empty()) line.comment += ' ';
    line.comment += text.substr(offsets[at], offsets[at + length] - offsets[at]);
    code.replace(at, length, length, ' ');
    at += length;
  }
  return line;
}

}  // namespace

std::vector<PastedLine> pasted_lines(std::string_view text) {
  std::vector<PastedLine> lines;
  bool in_block = false;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find('\n', at), text.size());
    lines.push_back(pasted_line(text.substr(at, end - at), in_block));
    at = end + 1;
  }
  return lines;
}

}  // namespace segscope
