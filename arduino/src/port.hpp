// What the Arduino API needs from its surroundings. `native/` gives it from a Device, and `wasm/` from
// JavaScript.
#pragma once

#include <stddef.h>

#include "mcus.hpp"

namespace segscope::arduino {

inline constexpr int kPinCount = 128;

enum class PinMode : uint8_t { Low, High, Input, PulledUp };

namespace port {

const Mcu& mcu();
/// These two let `after_ns` pass first.
void drive(int pin, PinMode mode, uint32_t after_ns);
bool read(int pin, uint32_t after_ns);
/// A level that the hardware watches for an interrupt, which the program has not asked for.
bool glance(int pin);
void wait(uint64_t ns);
uint64_t now();
void print(uint8_t byte);
/// The next byte from the console, or -1.
int typed();

}  // namespace port

/// What the API remembers of a pin.
struct Pin {
  uint8_t mode;  ///< INPUT, OUTPUT and so on.
  bool latch;
  bool seen_high;  ///< When its interrupt was last checked.
  uint8_t trigger;
  void (*handler)();
};

struct Processor {
  Pin pins[kPinCount];
  int handlers;
  bool masked;
  uint32_t random_state;
};

extern Processor processor;

PinMode mode_of(const Pin& pin);
/// Runs the handlers of pins that have changed.
void serve_interrupts();
/// One pass of the core's main loop.
void run_loop(void (*loop)());

}  // namespace segscope::arduino
