#include "base/encoding.hpp"
#include "edit/exercise.hpp"
#include "input.hpp"
#include "report.hpp"
#include "script/reader.hpp"

namespace segscope::cli {
namespace {

/// Why the answer fails, or nothing.
std::string mark(const std::string& exercise, const std::string& path) {
  try {
    const Attempt attempt = with_answer(exercise, read_script_file(path));
    if (!attempt.fault.empty()) return attempt.fault;
    ScriptSource source(read_script(attempt.script));
    source.run();
    for (const Diagnostic& found : source.diagnostics()) {
      if (found.severity() == Severity::Error) return found.message;
    }
    return {};
  } catch (const Refusal& refusal) {
    return refusal.reason.message;
  }
}

}  // namespace

int check_command(const Arguments& arguments) {
  const std::string exercise = read_script_file(arguments.file);
  const Script script = read_script(exercise);
  if (!script.errors.empty()) return report_failure(arguments, script.errors);
  if (script.exercise.end_line == 0 || script.expectations.empty()) {
    throw Refusal{{.message = "This script is no exercise",
                   .hint = "An exercise has an `answer` … `end` block and an `expect` line."}};
  }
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
