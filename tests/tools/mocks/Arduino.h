// As much of the Arduino core as exported sketches use. The pins behave as an AVR's, and lead to
// breadboard.cpp over standard input and output. Serial goes to standard error.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { LOW, HIGH };
enum { INPUT_PULLUP = 2, OUTPUT };
enum { HEX = 16 };

struct MockPin {
  const char* name;
  bool output;
  bool latch;
};

inline MockPin& mock_pin(uint8_t number) {
  static MockPin pins[] = MOCK_PINS;
  if (number >= sizeof pins / sizeof *pins || pins[number].name == nullptr) abort();
  return pins[number];
}

inline void mock_drive(const MockPin& pin) {
  printf("drive %s %c\n", pin.name, !pin.output ? 'z' : pin.latch ? '1' : '0');
}

inline void pinMode(uint8_t number, uint8_t mode) {
  MockPin& pin = mock_pin(number);
  pin.output = mode == OUTPUT;
  pin.latch = pin.latch || mode == INPUT_PULLUP;
  mock_drive(pin);
}

inline void digitalWrite(uint8_t number, uint8_t level) {
  mock_pin(number).latch = level != LOW;
  mock_drive(mock_pin(number));
}

inline int digitalRead(uint8_t number) {
  printf("read %s\n", mock_pin(number).name);
  fflush(stdout);
  int level = 0;
  if (scanf("%d", &level) != 1) abort();
  return level;
}

inline void delay(unsigned long ms) { printf("wait %llu\n", ms * 1000000ULL); }

inline void delayMicroseconds(unsigned us) {
  if (us > 16383) abort();  // The most that an AVR can time.
  printf("wait %llu\n", us * 1000ULL);
}

static struct {
  void begin(unsigned long) {}
  void print(const char* text) { fputs(text, stderr); }
  void print(uint8_t value, int) { fprintf(stderr, "%X", value); }
  void println(const char* text = "") { fprintf(stderr, "%s\n", text); }
} Serial;

void setup();
void loop();

int main() {
  setup();
  loop();
}
