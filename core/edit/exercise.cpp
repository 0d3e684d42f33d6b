#include "edit/exercise.hpp"

#include "base/encoding.hpp"
#include "diagnostics/wording.hpp"
#include "run/checks.hpp"
#include "script/reader.hpp"

namespace segscope {
namespace {

/// Lines `first` to `last`, counted from 1, each with its line end.
std::string lines_between(const Names& lines, int first, int last) {
  std::string text;
  for (int line = first; line <= std::min<int>(last, static_cast<int>(lines.size())); ++line)
    text += lines[line - 1] + "\n";
  return text;
}

}  // namespace

Attempt with_answer(std::string_view exercise, std::string_view answer) {
  const Exercise frame = read_script(exercise).exercise;
  if (frame.end_line == 0) return {.fault = "The exercise has no `answer` … `end` block"};
  const Exercise saved = read_script(answer).exercise;
  const Names theirs = split(decode_text(answer).text, '\n');
  const std::string body = saved.end_line == 0
                               ? lines_between(theirs, 1, INT32_MAX)
                               : lines_between(theirs, saved.answer_line + 1, saved.end_line - 1);
  const Names ours = split(decode_text(exercise).text, '\n');
  Attempt attempt{lines_between(ours, 1, frame.answer_line) + body +
                  lines_between(ours, frame.end_line, INT32_MAX)};

  // A stray `end` or an open comment could otherwise swallow the teacher's checks.
  const Script merged = read_script(attempt.script);
  const int end_line = frame.answer_line + static_cast<int>(std::count(body.begin(), body.end(), '\n')) + 1;
  if (merged.errors.empty() && merged.exercise.end_line != end_line)
    attempt.fault = "The answer reaches outside its block";
  return attempt;
}

std::vector<CheckOutcome> check_outcomes(const Script& script, const Diagnostics& diagnostics) {
  const Names lines = split(script.text, '\n');
  std::vector<CheckOutcome> outcomes;
  Keys held = 0;
  for (const Op& op : script.ops) {
    const auto keys = static_cast<Keys>(op.amount);
    if (op.kind == Op::Kind::Key && bit_of(op.modules, 0)) held = op.flag ? held | keys : held & ~keys;
    if (op.kind != Op::Kind::Expect) continue;
    CheckOutcome& outcome = outcomes.emplace_back();
    outcome.statement = lines[op.place.line - 1];
    if (!script.circuit.several()) outcome.keys = script.circuit[0].board.names_of(held);
    for (const Diagnostic& found : diagnostics) {
      if (found.code != Code::ExpectFailed || found.place.line != op.place.line) continue;
      Mismatch mismatch = mismatch_of(found);
      outcome.failure = message_of(found);
      outcome.found = std::move(mismatch.found);
      outcome.dark = mismatch.display_off;
    }
  }
  return outcomes;
}

bool passes(const Script& script, const Diagnostics& diagnostics) {
  return !script.expectations.empty() && !has_severity(diagnostics, Severity::Error);
}

}  // namespace segscope
