// Arithmetic, and the conversions that avr-libc adds to the C library.
#include <Arduino.h>

#include "port.hpp"

long random(long below) {
  // A linear congruential generator, so that a run repeats exactly on every platform.
  uint32_t& state = segscope::arduino::processor.random_state;
  state = state * 1664525U + 1013904223U;
  return below <= 0 ? 0 : static_cast<long>(uint64_t{state} * static_cast<uint32_t>(below) >> 32U);
}

long random(long least, long below) { return least + random(below - least); }
void randomSeed(unsigned long seed) {
  segscope::arduino::processor.random_state = static_cast<uint32_t>(seed);
}

long map(long value, long from_low, long from_high, long to_low, long to_high) {
  return from_high == from_low ? -1
                               : (value - from_low) * (to_high - to_low) / (from_high - from_low) + to_low;
}

namespace {

char* copied(const String& number, char* text) {
  number.toCharArray(text, number.length() + 1);
  return text;
}

char* converted(char* text, int (*convert)(int)) {
  for (char* at = text; *at != '\0'; ++at) *at = static_cast<char>(convert(static_cast<uint8_t>(*at)));
  return text;
}

}  // namespace

char* itoa(int value, char* text, int base) { return copied(String(value, base), text); }
char* utoa(unsigned value, char* text, int base) { return copied(String(value, base), text); }
char* ltoa(long value, char* text, int base) { return copied(String(value, base), text); }
char* ultoa(unsigned long value, char* text, int base) { return copied(String(value, base), text); }
char* strupr(char* text) { return converted(text, toupper); }
char* strlwr(char* text) { return converted(text, tolower); }

char* dtostrf(double value, signed char width, unsigned char decimals, char* text) {
  sprintf(text, "%*.*f", width, decimals, value);
  return text;
}
