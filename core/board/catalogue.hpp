// The built-in boards.
#pragma once

#include "board/board.hpp"

namespace segscope {

/// The default first.
Names board_names(const ChipSpec& chip);
/// The description of the board at this index in board_names().
std::string board_text(const ChipSpec& chip, int index);
/// Each is read once, since an editor runs its script again on every keystroke.
const Board& load_board(const ChipSpec& chip, int index = 0);

/// A built-in board that can show a text whose points or colon `board` lacks; else empty.
std::string board_for_text(const Board& board, std::string_view text, int chain = 1);

}  // namespace segscope
