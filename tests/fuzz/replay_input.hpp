#pragma once

#include <cstdint>
#include <string>

namespace segscope {

/// Replays any bytes, with the chip, if any, and in the pieces that their size picks. The script made of them
/// must parse.
void replay_input(std::string_view file);

}  // namespace segscope
