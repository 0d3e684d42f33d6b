#pragma once

#include "bus/circuit.hpp"

namespace segscope {

/// A module at one instant: its chip's state, and what is on its pins.
struct ModuleState {
  const Module* module;
  std::unique_ptr<Chip> chip;
  Sample pins;
  Keys keys = 0;  ///< Those that are down.

  [[nodiscard]] const Board& board() const { return module->board; }
  [[nodiscard]] const ChipSpec& spec() const { return module->spec(); }
  [[nodiscard]] const Display& display() const { return chip->display(); }
  [[nodiscard]] const Inspector& inspector() const { return chip->inspector(); }
  [[nodiscard]] Ram glowing() const { return board().glowing(*chip, keys); }
  /// Whether a pin is high at this time, counting a free-running pulse, which leaves no edges.
  [[nodiscard]] bool is_high(int pin, Nanos time) const {
    const Pulse pulse = chip->pulse(pin);
    return pulse.period == 0 ? bit_of(pins.level, pin) : time % pulse.period < pulse.high;
  }
};

/// Every module of a bus at one instant, in the circuit's order.
using ModuleStates = std::vector<ModuleState>;

/// The modules of one chain, from the host outwards. They are shown and read as one display.
using ChainState = std::span<const ModuleState>;

inline ChainState chain_state(const ModuleStates& modules, int module) {
  const ChainPlace& chain = modules[module].module->chain;
  return ChainState(modules).subspan(module - chain.place, chain.length);
}

inline std::vector<ChainState> chain_states(const ModuleStates& modules) {
  std::vector<ChainState> chains;
  for (int module = 0; module < std::ssize(modules); module += static_cast<int>(chains.back().size()))
    chains.push_back(chain_state(modules, module));
  return chains;
}

inline std::vector<Ram> glowing(ChainState chain) {
  std::vector<Ram> glows;
  for (const ModuleState& state : chain) glows.push_back(state.glowing());
  return glows;
}

}  // namespace segscope
