// Changes to a script's text that keep the rest as the user wrote it. `source` is decoded text.
#pragma once

#include "run/machine.hpp"
#include "view/focus.hpp"

namespace segscope {

/// Whether the focus is on a byte that the script spells out.
bool can_rewrite(const Program& program, const Focus& focus);
/// Flips a bit of that byte, as the chip sees it.
std::string with_bit_flipped(std::string_view source, const Program& program, const Focus& focus, int bit);
/// Lights or darkens a RAM bit: in the byte that last wrote it if there is one, and else with new frames.
std::string with_segment_flipped(std::string_view source, const Program& program, const Machine& machine,
                                 int bit);
/// Sets the script's `chip` and `board` lines. An empty board is the chip's default.
std::string with_bench(std::string_view source, const std::string& chip, const std::string& board);
/// Puts a board file in the script, in place of its `board` line and of any board that it describes.
std::string with_board_file(std::string_view source, std::string_view description);
/// The description of the script's own board, if it uses one.
std::string board_file_of(std::string_view source);

}  // namespace segscope
