#include "base/diagnostic.hpp"

#include <algorithm>
#include <array>

namespace segscope {

Names code_names() {
  return split(
      "syntax ambiguous-number unknown-name limit bad-capture expect-failed "
      "unknown-command forbidden-data-mode test-mode invalid-address address-overrun fixed-overwrite "
      "extra-bytes partial-byte read-overrun read-without-command key-short bus-contention nack bus-timeout "
      "unknown-register mode-changed missing-stop "
      "clock-width clock-rate strobe-width setup-time hold-time clock-to-strobe read-wait frame-gap "
      "early-sample slow-edge "
      "dont-care-bits write-in-read-mode uninitialised-ram display-off mode-forces-off key-not-scanned "
      "clock-without-strobe bit-order assumed-on partial-capture crossed-channels",
      ' ');
}

std::string name_of(Code code) { return code_names()[static_cast<std::size_t>(code)]; }

const char* name_of(Severity severity) {
  static constexpr std::array kNames{"error", "warning", "note"};
  return kNames[static_cast<std::size_t>(severity)];
}

Severity severity_of(Code code) {
  if (code <= Code::ExpectFailed) return Severity::Error;
  return code < Code::DontCareBits ? Severity::Warning : Severity::Note;
}

const char* name_of(Topic topic) {
  static constexpr std::array kNames{"pins", "commands", "ram", "keys", "bus", "timing", "touch"};
  return kNames[static_cast<std::size_t>(topic)];
}

bool has_severity(const Diagnostics& diagnostics, Severity severity) {
  return std::any_of(diagnostics.begin(), diagnostics.end(),
                     [&](const Diagnostic& found) { return severity_of(found.code) == severity; });
}

}  // namespace segscope
