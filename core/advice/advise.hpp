// Gives diagnostics their fixes. A fix is offered only after the script has been run with it, and it has
// removed its diagnostic and added no warning.
#pragma once

#include "run/script_source.hpp"
#include "script/setup.hpp"

namespace segscope {

struct AdviceOptions {
  SetupChoice choice;
  Nanos run_for = 0;
  /// How much the trial runs may do in all, in bytes sent or read. When it is spent, no more fixes are found.
  std::int64_t effort = 400'000;
};

/// The diagnostics of a script that has run with these options, with their fixes. Pasted code and listings
/// are named for what they are, and an exercise gets no fixes.
Diagnostics advised(const ScriptSource& source, const AdviceOptions& options);

/// The file with each diagnostic's first fix applied, again and again until none is left. It leaves alone a
/// fix that is a choice.
std::string with_every_fix(std::string file, const AdviceOptions& options);

}  // namespace segscope
