// Exercises: a teacher's script with a block for the student's answer.
#pragma once

#include "base/payload.hpp"
#include "script/script.hpp"

namespace segscope {

struct Attempt {
  std::string script;  ///< The teacher's script with the student's lines in its `answer` block.
  /// Why it cannot be run as an answer, or nothing.
  std::string fault;
};

/// `answer` is a whole exercise as the student saved it, or only the block's lines.
Attempt with_answer(std::string_view exercise, std::string_view answer);

/// Whether a run of an exercise meets it: it has a check, and no error.
bool passes(const Script& script, const Diagnostics& diagnostics);

struct CheckOutcome {
  std::string statement;  ///< The `expect` line, with its comment.
  Names keys;             ///< Those that the script holds down at that line.
  std::string failure;    ///< Empty if it holds.
  std::string found;      ///< If it fails, the value that the run gave.
  bool dark = false;      ///< It fails for want of a text, with the display off.
  SEGSCOPE_PAYLOAD(CheckOutcome, statement, keys, failure, found, dark)
};
/// Each check of a script, in order, as it came out in a run.
std::vector<CheckOutcome> check_outcomes(const Script& script, const Diagnostics& diagnostics);

}  // namespace segscope
