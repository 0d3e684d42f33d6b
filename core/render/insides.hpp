#pragma once

#include "bus/module_state.hpp"

namespace segscope {

/// The chip's registers, latches and timers, in words.
Facts insides_of(const ModuleState& state, Nanos now);

/// A few words to write on a board: the chip's status, such as "asleep", or else why nothing is lit. Empty
/// for a board that shows something.
std::string chain_label(ChainState chain);

/// Each board in a sentence, for those who cannot see them. It contains the digits' text.
std::string describe_boards(const ModuleStates& modules);

}  // namespace segscope
