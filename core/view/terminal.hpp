#pragma once

#include "run/machine.hpp"

namespace segscope {

/// The board and the chip's state as lines of text.
std::string terminal_picture(const Machine& machine);

}  // namespace segscope
