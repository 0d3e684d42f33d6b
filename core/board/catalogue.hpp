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

/// What to do about a text that `board` cannot show. If only its points or colon are at fault, it names a
/// built-in board that has them.
std::string hint_for_text(const Board& board, std::string_view text);

}  // namespace segscope
