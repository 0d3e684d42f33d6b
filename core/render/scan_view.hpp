// The multiplexing of the display, which is worked out from time and leaves nothing in the trace.
// Assumed: the commons take equal turns in order, and an LED's pulse starts with its turn.
#pragma once

#include "chip/chip.hpp"
#include "render/drawing.hpp"

namespace segscope {

struct ScanPicture {
  Drawing drawing;
  Ram scanned{};  ///< The crossings that are driven at this moment.
  std::string caption;
};

/// `phase` runs from 0 to 1 over one scan of every common.
ScanPicture draw_scan(const Chip& chip, double phase, double width, bool dark);

}  // namespace segscope
