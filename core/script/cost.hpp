#pragma once

#include "base/lexer.hpp"
#include "script/script.hpp"

namespace segscope {

/// Refuses a program that is sure to pass a limit, whatever it reads.
void check_cost(const Script& script, Errors& errors);

/// The errors for a run that passes a limit. `what` is "edges" or "statements".
Diagnostic too_many(const char* what, Place place);
Diagnostic too_long(Place place);

}  // namespace segscope
