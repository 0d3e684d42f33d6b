#include "discovery/edge_order.hpp"

namespace segscope {

BusWires BusWires::of(const Bus& bus, int module) {
  const auto bit = [](int line) {
    return line < 0 || line >= static_cast<int>(kMaxWatched) ? 0 : Levels{1} << line;
  };
  const Module& wired = bus.circuit()[module];
  return {bit(wired.clock_line()), bit(wired.data_line()), bit(wired.strobe_line()),
          &bus.module(module).chip->port()};
}

Levels EdgeOrder::later_edges(const BusWires& wires, Levels before, const Change& change) {
  const Levels changed = before ^ change.levels;
  const Levels both = wires.clock | wires.data;
  const Port& port = *wires.port;
  if (!port.in_frame()) {
    // A capture that starts inside a frame has such falls too, but after other clock pulses.
    const bool starts = wires.strobe == 0 && (before & changed & both) == both && !clocked_while_idle_;
    if ((changed & wires.clock) != 0 && (change.levels & wires.clock) == 0 && port.frame_start() == 0)
      clocked_while_idle_ = !starts;
    if (!starts) return 0;
    merged_start_ = change.time;
    return wires.clock;
  }
  clocked_while_idle_ = false;
  if (merged_start_ == port.frame_start() && port.bits_shifted() > 1) {
    first_doubt = std::min(first_doubt, merged_start_);
    merged_start_ = kNever;
    ++merged_starts;
  }
  if ((changed & wires.data) == 0 || port.sending()) return 0;
  if ((change.levels & wires.clock) == 0) {
    ++while_low;
  } else if ((changed & wires.clock) == 0) {
    while_high += wires.strobe != 0 && port.bits_shifted() != 0 ? 1 : 0;
  } else {
    ++with_rise;
    first_doubt = std::min(first_doubt, change.time);
    return clock_first ? wires.data | (changed & wires.strobe) : 0;
  }
  return 0;
}

}  // namespace segscope
