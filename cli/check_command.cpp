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
    Session session(read_script(attempt.script));
    session.run();
    for (const Diagnostic& found : session.diagnostics()) {
      if (severity_of(found.code) == Severity::Error) return found.message;
    }
    return {};
  } catch (const Refusal& refusal) {
    return refusal.reason.message;
  }
}

}  // namespace

int check_command(const Arguments& arguments) {
  const std::string exercise = read_script_file(arguments.file);
  const Program program = read_script(exercise);
  if (!program.errors.empty()) return report_failure(arguments, program.errors);
  if (program.exercise.end_line == 0 || program.expectations.empty()) {
    throw Refusal{{.message = "This script is no exercise",
                   .hint = "An exercise has an `answer` … `end` block and an `expect` line."}};
  }
  int status = kPassed;
  for (const std::string& path : arguments.answers) {
    const std::string fault = mark(exercise, path);
    print(fault.empty() ? format("pass  {}\n", {path}) : format("FAIL  {}: {}\n", {path, fault}));
    if (!fault.empty()) status = kFailed;
  }
  return status;
}

}  // namespace segscope::cli
