// What an editor needs to know of the language.
#pragma once

#include "board/board.hpp"

namespace segscope {

struct Completion {
  std::string word;
  std::string detail;
};

/// The words that may follow `before`, the whole words on a line so far.
std::vector<Completion> completions(const Board& board, std::string_view before);

}  // namespace segscope
