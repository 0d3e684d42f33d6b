#pragma once

#include "bus/circuit.hpp"

namespace segscope {

/// A module at one instant: its chip's state, and what is on its pins.
struct ModuleState {
  const Module* module;
  std::unique_ptr<Chip> chip;
  Sample pins;

  [[nodiscard]] const Board& board() const { return module->board; }
  [[nodiscard]] const ChipSpec& spec() const { return module->spec(); }
  [[nodiscard]] const Display& display() const { return chip->display(); }
  [[nodiscard]] const Inspector& inspector() const { return chip->inspector(); }
  [[nodiscard]] Ram glowing() const { return board().glowing(*chip, pins.keys); }
  /// Whether a pin is high at this time, counting a free-running pulse, which leaves no edges.
  [[nodiscard]] bool is_high(int pin, Nanos time) const {
    const Pulse pulse = chip->pulse(pin);
    return pulse.period == 0 ? bit_of(pins.level, pin) : time % pulse.period < pulse.high;
  }
};

/// Every module of a bus at one instant, in the circuit's order.
using ModuleStates = std::vector<ModuleState>;

}  // namespace segscope
