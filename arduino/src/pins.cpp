// Pins, time and interrupts.
#include <Arduino.h>

#include "port.hpp"

namespace segscope::arduino {

Processor processor;

PinMode mode_of(const Pin& pin) {
  if (pin.mode == OUTPUT) return pin.latch ? PinMode::High : PinMode::Low;
  if (pin.mode == OUTPUT_OPEN_DRAIN) return pin.latch ? PinMode::PulledUp : PinMode::Low;
  return (port::mcu().avr ? pin.latch : pin.mode == INPUT_PULLUP) ? PinMode::PulledUp : PinMode::Input;
}

void serve_interrupts() {
  for (int number = 0; processor.handlers > 0 && !processor.masked && number < kPinCount; ++number) {
    Pin& pin = processor.pins[number];
    if (pin.handler == nullptr) continue;
    const bool high = port::glance(number);
    const bool changed = high != pin.seen_high;
    pin.seen_high = high;
    if (pin.trigger == LOW ? high : !changed || pin.trigger == (high ? FALLING : RISING)) continue;
    processor.masked = true;
    pin.handler();
    processor.masked = false;
  }
}

void run_loop(void (*loop)()) {
  loop();
  yield();
}

}  // namespace segscope::arduino

using namespace segscope::arduino;

namespace {

constexpr uint64_t kInterruptCheckNs = 50'000;
constexpr uint64_t kAnalogReadNs = 112'000;

/// An Uno's interrupts 0 and 1 are on pins 2 and 3, and old sketches give those numbers in place of the
/// pins'.
Pin& interrupt_pin(uint8_t& number) {
  if (port::mcu().avr && number < 2) number += 2;
  return processor.pins[number %= kPinCount];
}

uint64_t read_clock() {
  port::wait(port::mcu().clock_ns);
  serve_interrupts();
  return port::now();
}

}  // namespace

void pinMode(uint8_t pin, uint8_t mode) {
  if (pin >= kPinCount) return;
  Pin& state = processor.pins[pin];
  state.mode = mode;
  if (port::mcu().avr && (mode == INPUT || mode == INPUT_PULLUP)) state.latch = mode == INPUT_PULLUP;
  port::drive(pin, mode_of(state), port::mcu().mode_ns);
}

void digitalWrite(uint8_t pin, uint8_t level) {
  if (pin >= kPinCount) return;
  processor.pins[pin].latch = level != LOW;
  port::drive(pin, mode_of(processor.pins[pin]), port::mcu().write_ns);
}

int digitalRead(uint8_t pin) { return pin < kPinCount && port::read(pin, port::mcu().read_ns) ? HIGH : LOW; }

void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value) {
  for (int index = 0; index < 8; ++index) {
    digitalWrite(data_pin, bitRead(value, order == LSBFIRST ? index : 7 - index));
    digitalWrite(clock_pin, HIGH);
    digitalWrite(clock_pin, LOW);
  }
}

uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order) {
  int value = 0;
  for (int index = 0; index < 8; ++index) {
    digitalWrite(clock_pin, HIGH);
    value |= digitalRead(data_pin) << (order == LSBFIRST ? index : 7 - index);
    digitalWrite(clock_pin, LOW);
  }
  return static_cast<uint8_t>(value);
}

unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout_us) {
  const uint64_t give_up = port::now() + timeout_us * 1000ULL;
  const auto lasts = [&](bool in_pulse) {
    while ((digitalRead(pin) == (level != LOW)) == in_pulse) {
      if (port::now() > give_up) return false;
    }
    return true;
  };
  if (!lasts(true) || !lasts(false)) return 0;
  const uint64_t start = port::now();
  return lasts(true) ? (port::now() - start) / 1000 : 0;
}

int analogRead(uint8_t /*pin*/) {
  port::wait(kAnalogReadNs);
  return 512;
}

void analogWrite(uint8_t pin, int value) {
  pinMode(pin, OUTPUT);
  digitalWrite(pin, value >= 128);
}

void analogReference(uint8_t /*reference*/) {}
void analogReadResolution(int /*bits*/) {}
void tone(uint8_t /*pin*/, unsigned int /*frequency*/, unsigned long /*ms*/) {}
void noTone(uint8_t /*pin*/) {}

unsigned long millis() { return static_cast<uint32_t>(read_clock() / 1'000'000); }
unsigned long micros() { return static_cast<uint32_t>(read_clock() / 1000); }
void yield() { read_clock(); }

void delay(unsigned long ms) {
  const uint64_t end = read_clock() + ms * 1'000'000ULL;
  for (uint64_t now = port::now(); now < end; now = port::now()) {
    port::wait(processor.handlers > 0 ? min(end - now, kInterruptCheckNs) : end - now);
    serve_interrupts();
  }
}

void delayMicroseconds(unsigned int us) { port::wait(us * 1000ULL); }

void segscope_delay_cycles(unsigned long cycles, unsigned long hertz) {
  port::wait(cycles * 1'000'000'000ULL / hertz);
}

void attachInterrupt(uint8_t pin, void (*handler)(), int mode) {
  Pin& state = interrupt_pin(pin);
  processor.handlers += (handler != nullptr) - (state.handler != nullptr);
  state.handler = handler;
  state.trigger = static_cast<uint8_t>(mode);
  state.seen_high = port::glance(pin);
}

void detachInterrupt(uint8_t pin) { attachInterrupt(pin, nullptr, LOW); }
void interrupts() { processor.masked = false; }
void noInterrupts() { processor.masked = true; }
