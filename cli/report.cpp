#include "report.hpp"

#include <cstdio>

#include "render/result.hpp"

namespace segscope::cli {

void print(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stdout); }

void print_diagnostics(const Arguments& arguments, const Diagnostics& diagnostics) {
  std::fflush(stdout);
  for (const Diagnostic& found : diagnostics) {
    const std::string file = found.in_board_file     ? arguments.board
                             : arguments.file == "-" ? "<stdin>"
                                                     : arguments.file;
    std::fputs(terminal_diagnostic(found, file.empty() ? "segscope" : file).c_str(), stderr);
  }
}

int status_of(const Arguments& arguments, const Diagnostics& diagnostics) {
  if (was_refused(diagnostics)) return kUnreadable;
  const bool warned = arguments.strict && has_severity(diagnostics, Severity::Warning);
  return warned || has_severity(diagnostics, Severity::Error) ? kFailed : kPassed;
}

int report(const Arguments& arguments, const Bus& bus, const Diagnostics& diagnostics) {
  if (arguments.json) {
    print(result_json(bus, diagnostics, arguments.frames));
    print("\n");
  } else {
    if (!was_refused(diagnostics)) {
      print(terminal_picture(bus));
      print(terminal_frames(bus, arguments.frames));
      if (!diagnostics.empty()) print("\n");
    }
    print_diagnostics(arguments, diagnostics);
  }
  return status_of(arguments, diagnostics);
}

int report_failure(const Arguments& arguments, const Diagnostics& diagnostics) {
  if (arguments.json) {
    print(failure_json(diagnostics) + "\n");
  } else {
    print_diagnostics(arguments, diagnostics);
  }
  return kUnreadable;
}

}  // namespace segscope::cli
