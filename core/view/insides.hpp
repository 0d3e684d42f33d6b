#pragma once

#include "board/board.hpp"

namespace segscope {

/// The chip's registers, latches and timers, in words.
Facts insides_of(const Board& board, const Chip& chip, Nanos now);

/// The board in a sentence, for those who cannot see it. It contains the digits' text.
std::string describe_board(const Board& board, const Chip& chip, Keys held);

}  // namespace segscope
