#include <Wire.h>

#include "port.hpp"

using namespace segscope::arduino;

namespace {

enum Outcome : uint8_t { kSent = 0, kNoAddressAck = 2, kNoDataAck = 3, kNotBegun = 4, kTimedOut = 5 };

void open_drain(int pin, bool high, uint32_t after_ns) {
  port::drive(pin, high ? PinMode::PulledUp : PinMode::Low, after_ns);
}

}  // namespace

bool TwoWire::begin() {
  if (sda_ < 0) sda_ = port::mcu().sda;
  if (scl_ < 0) scl_ = port::mcu().scl;
  pinMode(sda_, INPUT_PULLUP);
  pinMode(scl_, INPUT_PULLUP);
  in_transfer_ = false;
  return begun_ = true;
}

bool TwoWire::begin(int sda, int scl, uint32_t hertz) {
  setClock(hertz);
  return setPins(sda, scl) && begin();
}

void TwoWire::end() {
  if (in_transfer_) stop();
  begun_ = false;
}

bool TwoWire::setSDA(int pin) {
  if (pin >= 0 && pin < kPinCount) sda_ = pin;
  return pin < kPinCount;
}

bool TwoWire::setSCL(int pin) {
  if (pin >= 0 && pin < kPinCount) scl_ = pin;
  return pin < kPinCount;
}

void TwoWire::setClock(uint32_t hertz) {
  if (hertz > 0) quarter_ns_ = max(250'000'000U / hertz, 1U);
}

// From a low clock: sets the data, then holds the clock high for half a period.
void TwoWire::raise_clock(bool data) {
  open_drain(sda_, data, quarter_ns_);
  open_drain(scl_, true, quarter_ns_);
  for (uint64_t waited = 0; !clock_held_ && !port::read(scl_, 0); waited += quarter_ns_) {
    port::wait(quarter_ns_);
    if (timeout_us_ != 0 && waited > timeout_us_ * 1000ULL) clock_held_ = timed_out_ = true;
  }
  port::wait(2ULL * quarter_ns_);
}

bool TwoWire::exchange_bit(bool data) {
  if (clock_held_) return true;
  raise_clock(data);
  const bool level = port::read(sda_, 0);
  open_drain(scl_, false, 0);
  return level;
}

bool TwoWire::send(uint8_t value) {
  for (int index = 7; index >= 0; --index) exchange_bit(bitRead(value, index) != 0);
  return !exchange_bit(true);
}

uint8_t TwoWire::receive(bool acknowledge) {
  int value = 0;
  for (int index = 0; index < 8; ++index) value = 2 * value + (exchange_bit(true) ? 1 : 0);
  exchange_bit(!acknowledge);
  return static_cast<uint8_t>(value);
}

void TwoWire::start() {
  clock_held_ = false;
  if (in_transfer_) raise_clock(true);
  open_drain(sda_, false, in_transfer_ ? 0 : 2 * quarter_ns_ + port::mcu().mode_ns);
  open_drain(scl_, false, 2 * quarter_ns_);
  in_transfer_ = true;
}

void TwoWire::stop() {
  raise_clock(false);
  open_drain(sda_, true, 0);
  port::wait(2ULL * quarter_ns_);
  in_transfer_ = false;
}

void TwoWire::beginTransmission(int address) {
  address_ = static_cast<uint8_t>(address);
  queued_ = 0;
}

size_t TwoWire::write(uint8_t value) {
  if (queued_ >= port::mcu().wire_buffer) return 0;
  outgoing_[queued_++] = value;
  return 1;
}

uint8_t TwoWire::endTransmission(bool and_stop) {
  port::wait(port::mcu().clock_ns);
  if (!begun_) return kNotBegun;
  start();
  Outcome outcome = send(static_cast<uint8_t>(address_ << 1)) ? kSent : kNoAddressAck;
  for (int index = 0; outcome == kSent && index < queued_; ++index) {
    if (!send(outgoing_[index])) outcome = kNoDataAck;
  }
  queued_ = 0;
  if (and_stop || outcome != kSent) stop();
  return clock_held_ ? kTimedOut : outcome;
}

uint8_t TwoWire::requestFrom(int address, int count, int and_stop) {
  port::wait(port::mcu().clock_ns);
  received_ = taken_ = 0;
  count = min(count, port::mcu().wire_buffer);
  if (!begun_ || count <= 0) return 0;
  start();
  const bool answered = send(static_cast<uint8_t>(address << 1 | 1));
  for (; answered && received_ < count; ++received_) incoming_[received_] = receive(received_ + 1 < count);
  if (and_stop != 0 || !answered) stop();
  if (clock_held_) received_ = 0;
  return static_cast<uint8_t>(received_);
}
