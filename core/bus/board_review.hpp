// Remarks on what a board makes of its chip's RAM.
#pragma once

#include "bus/module_state.hpp"

namespace segscope {

/// Notes bytes that would read as text on another board, and else bits that light nothing on this one.
void review_board(ChainState chain, const History& history, Recorder& remarks);

}  // namespace segscope
