// One mistake often breaks several rules. The diagnostic that names the mistake is the cause, and the others
// are its echoes, which are not listed.
#pragma once

#include "diagnostics/diagnostic.hpp"

namespace segscope {

/// A fault that may be an echo of another on the same chip or chain, as Rule::explains is asked about it.
struct Echo {
  const Diagnostic& fault;
  const Diagnostic& cause;

  [[nodiscard]] bool is(Code code) const { return fault.code == code; }
  [[nodiscard]] bool follows_garbling() const { return row_of(kCodes, fault.code).follows_garbling; }
  [[nodiscard]] bool is_later() const { return fault.time >= cause.time; }
  [[nodiscard]] bool in_same_frame() const;
};

/// A cause takes the place of its first echo, and is a warning if any of them was. What was withdrawn goes
/// too. Diagnostics with one of the `kept` codes stay.
Diagnostics without_echoes(Diagnostics diagnostics, const Codes& kept);

}  // namespace segscope
