// Lines from a sketch, a Python program or a shell.
#include "formats/table/cells.hpp"
#include "paste/bus_calls.hpp"
#include "paste/recognisers.hpp"

namespace segscope {
namespace {

constexpr const char* kCodeMessage =
    "This is {0?a shell command from i2c-tools|{1?MicroPython or Python code|C code, as in an Arduino "
    "sketch}}, not a script";
constexpr Rule kUnconvertedCode =
    script_rule(kCodeMessage,
                "It is not converted, because {2}. {0?Write each frame as a line of bytes|Run the whole "
                "program instead: save it as a file, and open that on the playground}.");
constexpr Rule kPastedCalls = script_rule(kCodeMessage,
                                          "In a script a frame is one line of bytes, such as `{3}`.{2? The "
                                          "frames suit a {2}, so choose that chip first.}");
constexpr Rule kPastedI2cCalls =
    script_rule(kCodeMessage,
                "In a script a frame is one line. It starts with the address byte: the 7-bit address, "
                "doubled, plus 1 for a read.{2? The frames suit a {2}, so choose that chip first.}");

/// The words of an `i2cset` line or the like; else none.
Names shell_words(std::string_view code) {
  const std::size_t at = code.find("i2c");
  if (at == std::string_view::npos || (at > 0 && code[at - 1] != ' ' && code[at - 1] != '/')) return {};
  Names words = split(code.substr(at), ' ');
  std::erase(words, "");
  return find_name({"i2cset", "i2cget", "i2ctransfer"}, words[0]) >= 0 ? words : Names();
}

enum class LineKind : Byte {
  Script,
  Either,  ///< A C array or a brace, which is code only beside other code.
  Code,
};

LineKind kind_of_line(std::string_view code) {
  code = trimmed(code);
  if (code.empty()) return LineKind::Either;
  if (code.starts_with("```") || !shell_words(code).empty()) return LineKind::Code;
  if (code[0] == '{' || code[0] == '}') return has(code, "(") ? LineKind::Code : LineKind::Either;
  if (!is_letter(code[0]) && code[0] != '_') return LineKind::Script;
  const std::size_t end = std::min(code.find_first_of(" (=[;"), code.size());
  const std::string_view word = code.substr(0, end);
  const std::string_view rest = trimmed(code.substr(end));
  const bool is_array = (has(code, "]") && has(code, "=") && !has(code.substr(0, code.find('=')), "(")) &&
                        (has(code, "{") || code.ends_with('='));
  if (is_array) return LineKind::Either;
  const bool keyword = has(" for while import from def return switch class ", format(" {} ", {word}));
  const bool assigns = rest.starts_with('=') && !rest.starts_with("==");
  return keyword || assigns || rest.starts_with('(') || (is_type_word(word) && !rest.empty())
             ? LineKind::Code
             : LineKind::Script;
}

class CodeConverter {
 public:
  CodeConverter(PastedLines lines, const Module& module) : lines_(lines), calls_(constants_, module) {}

  /// Returns the script, or nothing with the reason in fault().
  std::optional<std::string> convert(std::size_t first, std::size_t last) {
    // The definitions just above the calls are comments to a script.
    std::size_t top = first;
    while (top > 0 && trimmed(lines_[top - 1].code).empty()) --top;
    for (std::size_t line = top; line < first; ++line) read_define(lines_[line]);

    const std::vector<CodeStatement> statements = code_statements(lines_, first, last);
    auto next = statements.begin();
    Names script;
    for (std::size_t line = first; line <= last; ++line) {
      read_define(lines_[line]);
      const bool is_shell = !shell_words(lines_[line].code).empty();
      if (is_shell && !read_shell(lines_[line].code)) return std::nullopt;
      for (; next != statements.end() && next->back().line == line; ++next) {
        if (!is_shell && !read(*next)) return std::nullopt;
      }
      Names made = calls_.take_lines();
      const std::string& comment = lines_[line].comment;
      // A comment that closes on this line must come before the bytes.
      if (made.empty() ? !comment.empty() || trimmed(lines_[line].text).empty()
                       : comment.find("*/") < comment.find("/*")) {
        made.insert(made.begin(), comment);
      } else if (!comment.empty()) {
        made.back() += "  " + comment;
      }
      script.insert(script.end(), made.begin(), made.end());
    }
    return calls_.finish() ? std::optional(join(script, "\n")) : std::nullopt;
  }

  [[nodiscard]] const BusCalls& calls() const { return calls_; }
  [[nodiscard]] const Value& fault() const { return fault_.empty() ? calls_.fault() : fault_; }

 private:
  bool fail(const char* fault) {
    fault_ = phrase(fault);
    return false;
  }

  void read_define(const PastedLine& line) {
    if (!line.comment.starts_with("#define ")) return;
    const std::vector<PastedLine> body = pasted_lines(std::string_view(line.comment).substr(1));
    const std::vector<CodeStatement> words = code_statements(body, 0, 0);
    if (words[0].size() < 3) return;
    if (const auto value = constants_.number(CodeTokens(words[0]).subspan(2)))
      constants_.define(words[0][1].text, *value);
  }

  bool read_shell(std::string code) {
    std::replace(code.begin(), code.end(), '&', ';');
    for (const std::string& command : split(code, ';')) {
      const Names words = shell_words(command);
      if (has(command, "for ") || has(command, "while ")) return fail("it has a loop");
      if (words.empty() && !trimmed(command).empty()) return fail("it runs other commands too");
      if (!words.empty() && !calls_.shell(words)) return false;
    }
    return true;
  }

  bool read(CodeTokens tokens) {
    const CodeToken& word = tokens[0];
    if (word.is("{") || word.is("}") || word.is("import") || word.is("from")) return true;
    if (word.is("void") && tokens.size() > 1 && (tokens[1].is("setup") || tokens[1].is("loop"))) {
      in_loop_ = tokens[1].is("loop");
      return true;
    }
    if (in_loop_ || word.is("for") || word.is("while") || word.is("do")) return fail("it has a loop");
    if (word.is("if") || word.is("else") || word.is("switch")) return fail("it has a condition");
    const auto equals = std::find_if(tokens.begin(), tokens.end(),
                                     [](const CodeToken& it) { return it.is("=") || it.is("("); });
    if (equals != tokens.end() && equals != tokens.begin() && equals->is("="))
      return read_assignment({tokens.begin(), equals}, {equals + 1, tokens.end()});
    if (word.is("def") || (is_type_word(word.text) && equals != tokens.end()))
      return fail("it defines a function");
    return read_call(tokens);
  }

  bool read_assignment(CodeTokens target, CodeTokens value) {
    const std::string& name = target.back().text;
    const std::optional<std::int64_t> number = constants_.number(value);
    if (target.back().kind != CodeToken::Kind::Name) return fail("it has variables");
    // Code for an 8051 assigns to its pins.
    if (number && *number <= 1 && target.size() == 1 &&
        (has(lower(name), "stb") || same_name(name, "cs") || same_name(name, "load")) &&
        !has(lower(name), "pin"))
      return calls_.set_pin(name, value);
    constants_.forget(name);
    if (!number) return read_call(value);
    // With no loop and no condition, a name has just the value that it was last given.
    constants_.define(name, *number);
    return true;
  }

  bool read_call(CodeTokens tokens) {
    if (tokens.size() < 3 || tokens[0].kind != CodeToken::Kind::Name || !tokens[1].is("(") ||
        !closes_at_end(tokens, 1) || constants_.bytes(tokens))
      return fail("it has variables");
    const CodeTokens inside = tokens.subspan(2, tokens.size() - 3);
    // `print(i2c.readfrom(0x24, 1))` reads.
    const bool prints_call = has(tokens[0].text, "print") && inside.size() > 2 && closes_at_end(inside, 1) &&
                             has(inside[0].text, ".read");
    if (prints_call)
      return calls_.call(inside[0].text, split_arguments(inside.subspan(2, inside.size() - 3)));
    return calls_.call(tokens[0].text, split_arguments(inside));
  }

  PastedLines lines_;
  Constants constants_;
  BusCalls calls_;
  bool in_loop_ = false;
  Value fault_;
};

/// A lone table, such as Python's `DIGITS = [0x3F, 0x06, …]`.
std::optional<Paste> font_in_code(PastedLines lines, std::size_t first, std::size_t last,
                                  const Module& module) {
  const std::vector<CodeStatement> statements = code_statements(lines, first, last);
  if (statements.size() != 1) return std::nullopt;
  const CodeTokens tokens = statements[0];
  const auto equals =
      std::find_if(tokens.begin(), tokens.end(), [](const CodeToken& it) { return it.is("="); });
  if (equals == tokens.end()) return std::nullopt;
  const CodeTokens table(equals + 1, tokens.end());
  if (const std::optional<Bytes> bytes = Constants().bytes(table))
    return pasted_font(lines, first, last, *bytes, true, module);
  if (!closes_at_end(table, 0)) return std::nullopt;
  Bytes rows;
  for (const CodeTokens row : split_arguments(table.subspan(1, table.size() - 2))) {
    const std::optional<Bytes> bytes = Constants().bytes(row);
    if (!bytes || std::ssize(*bytes) != module.spec().ram_size) return std::nullopt;
    rows.insert(rows.end(), bytes->begin(), bytes->end());
  }
  return pasted_bitmap(lines, first, last, rows, module);
}

}  // namespace

std::optional<Paste> pasted_code(PastedLines lines, std::size_t first, const Module& module) {
  if (trimmed(lines[first].code).empty()) return std::nullopt;
  Paste paste{first, first};
  std::string all;
  bool has_code = false;
  std::ptrdiff_t depth = 0;
  bool in_suite = false;  // Python's block, which is indented.
  for (std::size_t index = first; index < lines.size(); ++index) {
    const std::string& code = lines[index].code;
    if (trimmed(code).empty()) continue;
    const LineKind kind = kind_of_line(code);
    in_suite = in_suite && code[0] == ' ';
    if (kind == LineKind::Script && depth <= 0 && !in_suite) break;
    has_code = has_code || kind == LineKind::Code;
    in_suite = in_suite || trimmed(code).ends_with(':');
    for (const char c : code)
      depth += c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
    paste.last = index;
    all += code + "\n";
  }
  if (all.empty()) return std::nullopt;
  if (std::optional<Paste> font = font_in_code(lines, first, paste.last, module)) return font;
  if (!has_code) return paste;

  const bool is_shell = has(all, "i2cset") || has(all, "i2cget") || has(all, "i2ctransfer");
  const bool is_python = has(all, "import ") || has(all, "def ") || has(all, "writeto") ||
                         has(all, "range(") ||
                         (!has(all, ";") && (has(all, "sleep") || has(all, ".value(") || has(all, "write_") ||
                                             has(all, "readfrom") || has(all, "spi.")));
  CodeConverter converter(lines, module);
  const std::optional<std::string> script = converter.convert(first, paste.last);
  if (!script) {
    paste.found = Diagnostic(kUnconvertedCode, {is_shell, is_python, converter.fault()});
    return paste;
  }
  const bool i2c = converter.calls().used_i2c();
  const Decoder decoder = i2c ? Decoder::I2c : module.spec().protocol.family->traits.decoder;
  paste.found = Diagnostic(i2c ? kPastedI2cCalls : kPastedCalls,
                           {is_shell, is_python, better_chip(converter.calls().frames(), decoder, module),
                            hex_bytes(module.spec().write_ram(0, Bytes{0x3F}).back())});
  paste.title = is_shell ? "Convert the commands to frames" : "Convert the calls to frames";
  paste.script = *script;
  return paste;
}

}  // namespace segscope
