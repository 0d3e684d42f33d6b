// The port for tests on a PC, where the pins lead to a Device.
#include "segscope/arduino.hpp"

#include <SPI.h>
#include <Wire.h>

#include <algorithm>
#include <deque>

#include "../src/port.hpp"

namespace segscope {

using arduino::PinMode;

struct Arduino::State {
  Device& device;
  std::vector<Connection> pins;
  const arduino::Mcu* mcu;
  std::string error;
  std::string output;
  std::deque<char> input;
  std::uint64_t now = 0;
  // As they were before this Arduino existed.
  arduino::Processor processor = arduino::processor;
  TwoWire wire = Wire;
  TwoWire wire1 = Wire1;
  SPIClass spi = SPI;
};

namespace {

Arduino::State* connected = nullptr;
/// What each pin does, whether by the program's word or a peripheral's.
PinMode modes[arduino::kPinCount];

/// Two pins on one line are SPI's MOSI and MISO. MOSI is taken to go through a resistor, so the chip can
/// outdo it.
void show_line(Arduino::State& state, const std::string& line) {
  int pins = 0;
  Level level = Level::Released;
  for (const Arduino::Connection& one : state.pins) {
    if (one.line != line) continue;
    ++pins;
    if (modes[one.pin] == PinMode::High && level != Level::Low) level = Level::High;
    if (modes[one.pin] == PinMode::Low) level = Level::Low;
  }
  state.device.set_pin(line, pins > 1 && level == Level::High ? Level::Released : level);
}

std::string fault_in(Arduino::State& state, std::string_view mcu) {
  if (connected != nullptr) return "Another segscope::Arduino still exists";
  if (state.mcu == nullptr) return "Unknown board \"" + std::string(mcu) + "\"";
  for (const Arduino::Connection& one : state.pins) {
    if (one.pin < 0 || one.pin >= arduino::kPinCount) return "There is no pin " + std::to_string(one.pin);
    if (!state.device.pin(one.line)) return state.device.error();
  }
  return {};
}

}  // namespace

Arduino::Arduino(Device& device, std::vector<Connection> pins, std::string_view mcu)
    : state_(new State{device, std::move(pins), arduino::find_mcu(std::string(mcu).c_str())}) {
  state_->error = fault_in(*state_, mcu);
  if (!state_->error.empty()) return;
  connected = state_.get();
  Serial = {};
  std::transform(std::begin(state_->processor.pins), std::end(state_->processor.pins), modes,
                 arduino::mode_of);
  for (const Connection& one : state_->pins) show_line(*state_, one.line);
}

Arduino::~Arduino() {
  if (connected != state_.get()) return;
  connected = nullptr;
  arduino::processor = state_->processor;
  Wire = state_->wire;
  Wire1 = state_->wire1;
  SPI = state_->spi;
}

void Arduino::run(void (*loop)(), std::int64_t nanoseconds) {
  const std::uint64_t end = state_->now + static_cast<std::uint64_t>(std::max<std::int64_t>(nanoseconds, 0));
  while (connected == state_.get() && state_->now < end) arduino::run_loop(loop);
}

void Arduino::type(std::string_view text) {
  state_->input.insert(state_->input.end(), text.begin(), text.end());
}
const std::string& Arduino::output() const { return state_->output; }
const std::string& Arduino::error() const { return state_->error; }

namespace arduino::port {

namespace {
/// Time passes with no device too, so that a constructor's delay() returns.
std::uint64_t unconnected_now = 0;
}  // namespace

const Mcu& mcu() { return connected != nullptr ? *connected->mcu : kMcus[0]; }
std::uint64_t now() { return connected != nullptr ? connected->now : unconnected_now; }

void wait(std::uint64_t ns) {
  (connected != nullptr ? connected->now : unconnected_now) += ns;
  if (connected != nullptr) connected->device.advance(static_cast<std::int64_t>(ns));
}

void drive(int pin, PinMode mode, std::uint32_t after_ns) {
  wait(after_ns);
  if (connected == nullptr) return;
  modes[pin] = mode;
  for (const Arduino::Connection& one : connected->pins) {
    if (one.pin == pin) show_line(*connected, one.line);
  }
}

bool glance(int pin) {
  if (connected == nullptr) return false;
  for (const Arduino::Connection& one : connected->pins) {
    if (one.pin == pin) return connected->device.pin(one.line).value_or(true);
  }
  return modes[pin] == PinMode::High || modes[pin] == PinMode::PulledUp;
}

bool read(int pin, std::uint32_t after_ns) {
  wait(after_ns);
  return glance(pin);
}

void print(std::uint8_t byte) {
  if (connected != nullptr) connected->output += static_cast<char>(byte);
}

int typed() {
  if (connected == nullptr || connected->input.empty()) return -1;
  const auto next = static_cast<unsigned char>(connected->input.front());
  connected->input.pop_front();
  return next;
}

}  // namespace arduino::port
}  // namespace segscope
