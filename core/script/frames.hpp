// Lines of bytes, with Bus Pirate framing and arrays pasted from C.
#pragma once

#include "base/lexer.hpp"
#include "script/program.hpp"

namespace segscope {

/// Whether the tokens so far leave a C array open, so that the next line belongs to them.
bool array_continues(const Line& line, int& open_braces);
/// Whether the line starts as a frame does.
bool starts_frame(const Line& line);
/// Appends the operations of a line's frames. With no `chip`, nothing is refused for the bus's sake.
void read_frames(const Line& line, const ChipSpec* chip, std::vector<Op>& ops, Errors& errors);

}  // namespace segscope
