// Two edges that fall in one sample. A chip's port takes them in the order of a working host; this finds the
// cases in which that is wrong or in doubt.
#pragma once

#include "bus/bus.hpp"
#include "formats/reader.hpp"

namespace segscope {

/// One chip's serial lines, as bits of a bus's Levels.
struct BusWires {
  Levels clock = 0;
  Levels data = 0;
  Levels strobe = 0;
  const Port* port = nullptr;

  static BusWires of(const Bus& bus, int module);
};

struct EdgeOrder {
  /// Data that changes with a rising clock is the next bit, and not this one.
  bool clock_first = false;

  // How often the host's data changed, inside frames.
  std::int64_t with_rise = 0;
  std::int64_t while_high = 0;
  std::int64_t while_low = 0;
  std::int64_t merged_starts = 0;  ///< STARTs in one sample with the clock's first fall.
  Nanos first_doubt = kNever;

  /// Counts a change that the chip has yet to see. Returns the lines whose edges must come second, or 0.
  Levels later_edges(const BusWires& wires, Levels before, const Change& change);

 private:
  Nanos merged_start_ = kNever;  ///< It counts once bits follow.
  bool clocked_while_idle_ = false;
};

}  // namespace segscope
