// Remarks that need more than one frame, and that hold for every chip.
#pragma once

#include "chip/chip.hpp"

namespace segscope {

/// Adds to the chip's history whether a frame makes sense as it came, and whether it would bit-reversed.
void tally_frame(const Inspector& chip, Recorder& recorder, Byte command, int length);
/// Notes RAM that is on show and was never written.
void check_ram_written(const Chip& chip, Recorder& recorder);
/// Remarks on the run as a whole, such as a display left dark.
void review(const Chip& chip, const History& history, Recorder& remarks);

}  // namespace segscope
