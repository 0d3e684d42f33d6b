#pragma once

#include "bus/module_state.hpp"

namespace segscope {

/// Lengthens each of a chain's frames by one chip's share of it. The farthest chip's go first.
void add_to_frames(std::vector<Bytes>& frames, const std::vector<Bytes>& of_one_chip);

/// The frames that a `text` line sends. They change no light but the text's. Empty if the text cannot be
/// shown.
std::vector<Bytes> frames_showing(ChainState chain, std::string_view text);

}  // namespace segscope
