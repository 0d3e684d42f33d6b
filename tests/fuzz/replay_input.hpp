#pragma once

#include <cstdint>
#include <string>

namespace segscope {

/// Replays any bytes, on a chip and in pieces that their size picks. The script made of them must parse.
void replay_input(std::string_view file);

}  // namespace segscope
