#pragma once

#include "run/machine.hpp"
#include "script/program.hpp"

namespace segscope {

/// Reports `expect-failed` unless the machine is as expected.
void check(const Expectation& wanted, bool marks_answer, Machine& machine);

}  // namespace segscope
