// Changes to a script's text that keep the rest as the user wrote it. Text is taken as decoded.
#pragma once

#include "bus/bus.hpp"
#include "render/focus.hpp"

namespace segscope {

/// Whether the focus is on a byte that the script spells out. In an exercise, it must be in the answer.
bool can_rewrite(const Script& script, const Focus& focus);
/// Flips a bit of that byte, as the chip sees it.
std::string with_bit_flipped(const Script& script, const Focus& focus, int bit);
/// Lights or darkens a RAM bit: in the byte that last wrote it if there is one, and else with new frames.
/// The source must have a script.
std::string with_segment_flipped(const Source& source, int module, int bit);
/// Sets the `chip` and `board` lines of one module. An empty board is the chip's default.
std::string with_chip_and_board(std::string_view source, int module, const std::string& chip,
                                const std::string& board);
/// Puts a board file in the script, in place of its first chip's `board` line and of any board that it
/// describes.
std::string with_board_file(std::string_view source, std::string_view description);
/// The description of the script's own board, if it uses one.
std::string board_file_of(std::string_view source);

}  // namespace segscope
