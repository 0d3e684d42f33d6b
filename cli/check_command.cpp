#include "base/encoding.hpp"
#include "diagnostics/wording.hpp"
#include "edit/exercise.hpp"
#include "input.hpp"
#include "report.hpp"
#include "script/reader.hpp"

namespace segscope::cli {
namespace {

constexpr Rule kNoExercise{.code = Code::Syntax,
                           .message = "This script is no exercise",
                           .hint = "An exercise has an `answer` … `end` block and an `expect` line."};

/// Why the answer fails, or nothing.
std::string mark(const std::string& exercise, const std::string& path) {
  try {
    const Attempt attempt = with_answer(exercise, read_script_file(path));
    if (!attempt.fault.empty()) return attempt.fault;
    ScriptSource source(read_script(attempt.script));
    source.run();
    for (const Diagnostic& found : source.diagnostics()) {
      if (found.severity() == Severity::Error) return message_of(found);
    }
    return {};
  } catch (const Refusal& refusal) {
    return message_of(refusal.reason);
  }
}

}  // namespace

int check_command(const Arguments& arguments) {
  const std::string exercise = read_script_file(arguments.file);
  const Script script = read_script(exercise);
  if (!script.errors.empty()) return report_failure(arguments, script.errors);
  if (script.exercise.end_line == 0 || script.expectations.empty()) throw Refusal{kNoExercise};
  int status = kPassed;
  for (const std::string& path : arguments.answers) {
    const std::string fault = mark(exercise, path);
    print(fault.empty() ? format("pass  {}\n", {printable_text(path)})
                        : format("FAIL  {}: {}\n", {printable_text(path), fault}));
    if (!fault.empty()) status = kFailed;
  }
  return status;
}

}  // namespace segscope::cli
