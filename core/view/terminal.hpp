#pragma once

#include "bus/bus.hpp"

namespace segscope {

/// Each board and its chip's state as lines of text.
std::string terminal_picture(const Bus& bus);

}  // namespace segscope
