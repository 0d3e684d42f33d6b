#include <SPI.h>

#include "port.hpp"

using namespace segscope::arduino;

namespace {

uint32_t half_period_ns(uint32_t hertz) {
  const uint32_t wanted = (500'000'000U + hertz - 1) / max(hertz, 1U);
  if (!port::mcu().avr) return max(wanted, 6U);
  // The fastest of 8 MHz, 4 MHz … 125 kHz that is not too fast.
  uint32_t period = 125;
  while (period < 8000 && period + 1 < 2 * wanted) period *= 2;
  return period / 2;
}

/// The hardware drives only pins that are outputs, so a sketch may let go of MOSI for a read.
void put(int pin, bool high, uint32_t after_ns) {
  Pin state = processor.pins[pin];
  if (state.mode == OUTPUT) state.latch = high;
  port::drive(pin, mode_of(state), after_ns);
}

int chosen(int given, int earlier, int standard) {
  const auto valid = [](int pin) { return pin >= 0 && pin < kPinCount; };
  return valid(given) ? given : valid(earlier) ? earlier : standard;
}

}  // namespace

void SPIClass::begin(int sck, int miso, int mosi, int /*select*/) {
  const Mcu& mcu = port::mcu();
  sck_ = chosen(sck, sck_, mcu.sck);
  miso_ = chosen(miso, miso_, mcu.miso);
  mosi_ = chosen(mosi, mosi_, mcu.mosi);
  pinMode(sck_, OUTPUT);
  pinMode(mosi_, OUTPUT);
  begun_ = true;
  beginTransaction(settings_);
}

void SPIClass::beginTransaction(SPISettings settings) {
  // Other cores number the modes 0 to 3.
  if (settings.mode < SPI_MODE1) settings.mode *= SPI_MODE1;
  settings_ = settings;
  if (begun_) put(sck_, (settings.mode & SPI_MODE2) != 0, port::mcu().clock_ns);
}

uint8_t SPIClass::transfer(uint8_t value) {
  port::wait(port::mcu().clock_ns / 4);
  if (!begun_) return 0;
  const uint32_t half = half_period_ns(settings_.hertz);
  const bool idle = (settings_.mode & SPI_MODE2) != 0;
  const bool second_edge = (settings_.mode & SPI_MODE1) != 0;
  unsigned received = 0;
  for (unsigned index = 0; index < 8; ++index) {
    const unsigned mask = settings_.order == LSBFIRST ? 1U << index : 0x80U >> index;
    if (second_edge) put(sck_, !idle, half);
    put(mosi_, (value & mask) != 0, 0);
    if (port::read(miso_, half)) received |= mask;
    put(sck_, idle == second_edge, 0);
    if (!second_edge) put(sck_, idle, half);
  }
  if (second_edge) port::wait(half);
  return static_cast<uint8_t>(received);
}

uint16_t SPIClass::transfer16(uint16_t value) {
  const bool low_first = settings_.order == LSBFIRST;
  const uint8_t first = transfer(low_first ? lowByte(value) : highByte(value));
  const uint8_t second = transfer(low_first ? highByte(value) : lowByte(value));
  return low_first ? makeWord(second, first) : makeWord(first, second);
}

void SPIClass::transfer(void* bytes, size_t count) {
  for (auto* at = static_cast<uint8_t*>(bytes); count > 0; --count, ++at) *at = transfer(*at);
}
