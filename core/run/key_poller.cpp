#include "run/key_poller.hpp"

namespace segscope {

void KeyPoller::start(const Script& script, const Bus& bus) {
  int loop_end = -1;
  int index = 0;
  for (const Op& op : script.ops) {
    if (op.kind == Op::Kind::Loop) loop_end = op.link;
    const bool reads = op.kind == Op::Kind::Read || op.kind == Op::Kind::ReadSide;
    for (Modules rest = reads ? op.modules : 0; rest != 0; rest &= rest - 1) {
      Watch& watch = watches_[first_of(rest)];
      (op.kind == Op::Kind::Read ? watch.bus_read : watch.side_read) = op.place;
      watch.read_by_loop = watch.read_by_loop || index <= loop_end;
    }
    ++index;
  }
  catch_up(bus);
}

void KeyPoller::key_changed(Key key) {
  watches_[key.module].awaited |= key_bit(key.number);
  watches_[key.module].handled |= key_bit(key.number);
}

void KeyPoller::catch_up(const Bus& bus) {
  for (int module = 0; module < bus.circuit().size(); ++module)
    watches_[module].last_seen = bus.module(module).inspector().keys_seen();
}

std::vector<KeyPoller::Read> KeyPoller::take_due(const Bus& bus) {
  std::vector<Read> reads;
  for (int module = 0; module < bus.circuit().size(); ++module) {
    Watch& watch = watches_[module];
    if (watch.read_by_loop) continue;
    const ModuleState& state = bus.module(module);
    const Keys seen = state.inspector().keys_seen();
    Keys due = (seen ^ watch.last_seen) & watch.handled;
    for (Keys rest = watch.awaited; rest != 0; rest &= rest - 1) {
      if (!state.inspector().key_wait(std::countr_zero(rest))) due |= key_bit(std::countr_zero(rest));
    }
    watch.awaited &= ~due;
    watch.last_seen = seen;
    for (; due != 0; due &= due - 1) {
      std::string line = read_line_for(state.spec(), state.module->power_on, std::countr_zero(due));
      if (!reads.empty() && reads.back().module == module && reads.back().line == line) continue;
      const Place place = line == key_read_line(state.spec()) ? watch.bus_read : watch.side_read;
      reads.push_back({module, std::move(line), place});
    }
  }
  return reads;
}

}  // namespace segscope
