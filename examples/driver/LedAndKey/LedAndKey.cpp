#include "LedAndKey.h"

static const uint8_t kDigits[] PROGMEM = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

void LedAndKey::begin() {
  digitalWrite(stb_, HIGH);
  digitalWrite(clk_, HIGH);
  pinMode(stb_, OUTPUT);
  pinMode(clk_, OUTPUT);
  pinMode(dio_, OUTPUT);
  show(0);
  command(0x8F);
}

void LedAndKey::show(unsigned long number) {
  uint8_t ram[16] = {};
  for (int digit = 7; digit == 7 || (digit >= 0 && number > 0); --digit, number /= 10) {
    ram[2 * digit] = pgm_read_byte(kDigits + number % 10);
  }
  command(0x40);
  digitalWrite(stb_, LOW);
  exchange(0xC0);
  for (const uint8_t value : ram) exchange(value);
  endFrame();
}

uint8_t LedAndKey::readKeys() {
  digitalWrite(stb_, LOW);
  exchange(0x42);
  pinMode(dio_, INPUT_PULLUP);
  delayMicroseconds(2);
  uint8_t keys = 0;
  for (int index = 0; index < 4; ++index) keys |= (exchange(0xFF) & 0x11) << index;
  endFrame();
  pinMode(dio_, OUTPUT);
  return keys;
}

void LedAndKey::command(uint8_t value) {
  digitalWrite(stb_, LOW);
  exchange(value);
  endFrame();
}

void LedAndKey::endFrame() {
  digitalWrite(stb_, HIGH);
  delayMicroseconds(1);
}

// The pauses are for boards whose pins are faster than the chip.
uint8_t LedAndKey::exchange(uint8_t value) {
  uint8_t answer = 0;
  for (int index = 0; index < 8; ++index) {
    digitalWrite(clk_, LOW);
    digitalWrite(dio_, bitRead(value, index));
    delayMicroseconds(1);
    digitalWrite(clk_, HIGH);
    answer |= digitalRead(dio_) << index;
    delayMicroseconds(1);
  }
  return answer;
}
