#pragma once

#include "board/board.hpp"
#include "view/drawing.hpp"

namespace segscope {

struct BoardLook {
  Ram highlight{};
  /// While the scan is slowed down: the crossings that are driven at this moment.
  std::optional<Ram> scanned;
};

/// Where a key is in the drawing.
struct KeyArea {
  const Part* part;
  Point corner;
  Point size;
};

struct BoardPicture {
  Drawing drawing;
  std::vector<KeyArea> keys;
  bool buzzing = false;
  /// A touch is being recognised, so the picture changes with the time alone.
  bool animating = false;
};

BoardPicture draw_board(const Board& board, const Chip& chip, const Sample& wires, Nanos now,
                        const BoardLook& look = {});

}  // namespace segscope
