#pragma once

#include "bus/module_state.hpp"
#include "render/drawing.hpp"

namespace segscope {

struct BoardLook {
  /// The module that the other fields are about. Among several it is outlined; -1 for none.
  int module = -1;
  Ram highlight{};
  /// While the scan is slowed down: the crossings that are driven at this moment.
  std::optional<Ram> scanned;
};

/// A RAM bit of any module as one number, which is what a shape's `ram_bit` holds.
inline constexpr int kBitsPerModule = kMaxRam * 8;

struct Area {
  Point corner;
  Point size;
};

struct KeyArea {
  const Part* part;
  Key key;
  Area area;
};

struct BoardPicture {
  Drawing drawing;
  std::vector<KeyArea> keys;
  std::vector<Area> boards;  ///< For each module.
  bool buzzing = false;
  /// A touch is being recognised, so the picture changes with the time alone.
  bool animating = false;
};

/// Every board, in rows; or `stacked` in one column. A chain is one board, with shorter rows if `stacked`.
BoardPicture draw_boards(const ModuleStates& modules, Nanos now, const BoardLook& look = {},
                         bool stacked = false);

}  // namespace segscope
