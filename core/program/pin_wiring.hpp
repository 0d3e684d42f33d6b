// How a microcontroller's pins are wired to the lines of a bus.
#pragma once

#include "bus/bus.hpp"

namespace segscope {

inline constexpr int kMcuPins = 128;

/// What a microcontroller does with one of its pins.
enum class PinMode : Byte { Low, High, Input, PulledUp };
using PinModes = std::array<PinMode, kMcuPins>;

constexpr PinModes all_inputs() {
  PinModes modes{};
  for (PinMode& mode : modes) mode = PinMode::Input;
  return modes;
}

/// For each line of the bus, the pins on it. A pin is on one line at most.
using PinWiring = std::vector<std::vector<int>>;

/// What these pins together do to their line. Two pins on one line are most often SPI's MOSI and MISO, so it
/// is assumed that a high one goes through a resistor, so that a chip can still pull the line low.
inline Drive drive_of(std::span<const int> pins, const PinModes& modes) {
  for (const int pin : pins) {
    if (modes[pin] == PinMode::Low) return Drive::Low;
  }
  return pins.size() == 1 && modes[pins[0]] == PinMode::High ? Drive::High : Drive::Released;
}

}  // namespace segscope
