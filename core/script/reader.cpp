#include "script/reader.hpp"

#include <utility>

#include "base/encoding.hpp"
#include "script/cost.hpp"
#include "script/frames.hpp"

namespace segscope {
namespace {

constexpr Rule kScriptTooBig = script_rule(
    "The script is over 4 MB", "Use `repeat` for what recurs. For a capture, use `replay`.", Code::Limit);
constexpr Rule kBinaryScript = script_rule("This is a binary file, not a script",
                                           "A script is plain text. For a capture, use `replay`.");

std::string text_within_limit(std::string_view source, Errors& errors) {
  if (source.size() > kMaxScriptBytes) {
    errors.add(kScriptTooBig, {1, 1});
    return {};
  }
  std::string text = decode_text(source).text;
  if (text.find('\0') == std::string::npos) return text;
  errors.add(kBinaryScript, {1, 1});
  return {};
}

bool needs_circuit(const Line& line) {
  const Token& word = line[0];
  return starts_frame(line) || word.is("text") || word.is("read") || word.is("pin") || word.is("repeat") ||
         word.is("loop") || word.is("if") || word.is("answer");
}

}  // namespace

ScriptReader::ScriptReader(std::string_view source, SetupChoice choice)
    : choice_(std::move(choice)), text_(text_within_limit(source, errors_)), lexer_(text_, errors_) {}

ScriptReader::ScriptReader(std::string_view source, const Circuit& circuit, Modules in_use, int first)
    : ScriptReader(source, SetupChoice{}) {
  script_.circuit = circuit;
  statements_.emplace(script_, errors_, true, in_use, first);
}

bool ScriptReader::read(std::size_t bytes) {
  const std::size_t until = lexer_.offset() + std::min(bytes, text_.size() + 1);
  while (!statements_ || statements_->read_on(bytes)) {
    const Lexer::Stop stop = lexer_.continue_line(line_, until);
    if (stop == Lexer::Stop::Offset) return false;
    if (stop == Lexer::Stop::LineEnd) {
      read_line(line_);
      line_.clear();
    } else if (!statements_) {
      finish_setup();
    } else if (!array_.empty()) {
      statements_->read(std::exchange(array_, {}));
    } else {
      finish();
      return true;
    }
  }
  return false;
}

void ScriptReader::read_line(Line& line) {
  const bool continues = array_continues(line, open_braces_);
  if (continues || !array_.empty()) {
    for (Token& token : line) array_.push_back(std::move(token));
    if (continues) return;
    line = std::exchange(array_, {});
  }
  open_braces_ = 0;
  if (!statements_ && needs_circuit(line)) finish_setup();
  if (statements_) {
    // A board defined after the traffic gives one error, not one for each of its lines.
    if (line[0].is("define")) BoardDescription::read(line, lexer_, errors_);
    statements_->read(std::move(line));
  } else if (Setup::is_setup(line)) {
    setup_.read(line, lexer_, errors_);
  } else {
    early_.push_back(std::move(line));
  }
}

void ScriptReader::finish_setup() {
  statements_.emplace(script_, errors_, setup_.finish(choice_, script_, errors_));
  for (Line& line : std::exchange(early_, {})) statements_->read(std::move(line));
}

void ScriptReader::finish() {
  statements_->finish();
  if (errors_.found.empty()) check_cost(script_, errors_);
  for (Diagnostic& error : errors_.found) {
    auto at = script_.errors.end();
    while (at != script_.errors.begin() && (at - 1)->place.line > error.place.line) --at;
    script_.errors.insert(at, std::move(error));
  }
  if (!script_.errors.empty()) script_.ops.clear();
}

Script read_script(std::string_view source, SetupChoice choice) {
  ScriptReader reader(source, std::move(choice));
  reader.read();
  return reader.take();
}

}  // namespace segscope
