#pragma once

#include "bus/bus.hpp"
#include "script/script.hpp"

namespace segscope {

/// Reports `expect-failed` unless the bus is as expected.
void check(const Expectation& wanted, bool marks_answer, Bus& bus);

}  // namespace segscope
