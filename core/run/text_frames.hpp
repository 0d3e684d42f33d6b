#pragma once

#include "bus/module_state.hpp"

namespace segscope {

/// The frames that a `text` line sends. They change no light but the text's. Empty if the text cannot be shown.
std::vector<Bytes> frames_showing(ChainState chain, std::string_view text);

}  // namespace segscope
