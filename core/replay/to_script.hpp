// Turns a replayed capture into a script that a person can edit.
#pragma once

#include "bus/bus.hpp"

namespace segscope {

/// The same frames, pauses and reads, with the key presses that explain the reads, from a host that keeps
/// every timing limit. `bus` needs Keep::Everything. `board_text` describes its board, if that is not
/// built in. A very long capture is cut short, with a comment that says so.
std::string script_of(const Bus& bus, std::string_view board_text = {});

}  // namespace segscope
