#include "script/reader.hpp"

#include <utility>

#include "base/encoding.hpp"
#include "script/cost.hpp"
#include "script/frames.hpp"

namespace segscope {
namespace {

std::string text_within_limit(std::string_view source, Errors& errors) {
  if (source.size() > kMaxScriptBytes) {
    errors.add(Code::Limit, {1, 1}, "The script is over 4 MB",
               "Use `repeat` for what recurs. For a capture, use `replay`.");
    return {};
  }
  std::string text = decode_text(source).text;
  if (text.find('\0') == std::string::npos) return text;
  errors.add(Code::Syntax, {1, 1}, "This is a binary file, not a script",
             "A script is plain text. For a capture, use `replay`.");
  return {};
}

bool needs_bench_settled(const Line& line) {
  const Token& word = line[0];
  return starts_frame(line) || word.is("text") || word.is("read") || word.is("pin") || word.is("repeat") ||
         word.is("loop") || word.is("if") || word.is("answer");
}

}  // namespace

ScriptReader::ScriptReader(std::string_view source, Bench bench)
    : bench_(std::move(bench)), text_(text_within_limit(source, errors_)), lexer_(text_, errors_) {}

ScriptReader::ScriptReader(std::string_view source, const Board& board) : ScriptReader(source, Bench{}) {
  program_.board = board;
  statements_.emplace(program_, errors_, true);
}

bool ScriptReader::read(std::size_t bytes) {
  const std::size_t start = lexer_.offset();
  for (Line line; lexer_.next_line(line);) {
    read_line(line);
    if (lexer_.offset() - start >= bytes) return false;
  }
  finish();
  return true;
}

void ScriptReader::read_line(Line& line) {
  const bool continues = array_continues(line, open_braces_);
  if (continues || !array_.empty()) {
    for (Token& token : line) array_.push_back(std::move(token));
    if (continues) return;
    line = std::exchange(array_, {});
  }
  open_braces_ = 0;
  if (!statements_ && needs_bench_settled(line)) finish_setup();
  if (statements_) {
    statements_->read(line);
    // A late board is one mistake, not one for each of its lines.
    if (line[0].is("define")) BoardDescription::read(line, lexer_, errors_);
  } else if (Setup::is_setup(line)) {
    setup_.read(line, lexer_, errors_);
  } else {
    early_.push_back(line);
  }
}

void ScriptReader::finish_setup() {
  statements_.emplace(program_, errors_, setup_.finish(bench_, program_, errors_));
  for (const Line& line : std::exchange(early_, {})) statements_->read(line);
}

void ScriptReader::finish() {
  if (!statements_) finish_setup();
  if (!array_.empty()) statements_->read(array_);
  statements_->finish();
  if (errors_.found.empty()) check_cost(program_, errors_);
  for (Diagnostic& error : errors_.found) {
    auto at = program_.errors.end();
    while (at != program_.errors.begin() && (at - 1)->place.line > error.place.line) --at;
    program_.errors.insert(at, std::move(error));
  }
  if (!program_.errors.empty()) program_.ops.clear();
}

Program read_script(std::string_view source, Bench bench) {
  ScriptReader reader(source, std::move(bench));
  reader.read();
  return reader.take();
}

}  // namespace segscope
