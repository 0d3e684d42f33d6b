// Between a board's dot matrices and text. The Rams are as for Board::read_text().
#pragma once

#include "board/board.hpp"

namespace segscope {

std::string read_dot_text(const Board& board, std::span<const Ram> glows);
Value write_dot_text(const Board& board, std::string_view text, std::span<Ram> rams);

}  // namespace segscope
