#pragma once

#include "bus/bus.hpp"
#include "script/script.hpp"

namespace segscope {

/// Reports `expect-failed` unless the bus is as expected.
void check(const Expectation& wanted, bool marks_answer, Bus& bus);

/// What a failed check found in place of what it wanted. Empty for a check that was never reached.
struct Mismatch {
  std::string found;
  bool display_off = false;  ///< It wanted a text, and the display is off.
};
Mismatch mismatch_of(const Diagnostic& expect_failed);

}  // namespace segscope
