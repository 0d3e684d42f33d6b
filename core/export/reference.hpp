// The model's tables, for the datasheet pages and for other tools.
#pragma once

#include <string>

namespace segscope {

/// Every chip's pins, bus, commands, RAM map, key map, limits and boards. What a sample command means, and
/// what each key reads as, come from running the model.
std::string chips_json();

}  // namespace segscope
