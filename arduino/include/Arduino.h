// The Arduino API, on simulated pins and simulated time. See docs/programs.md.
#pragma once

#ifdef __wasm__
// Sketches use these names for their own variables, which an AVR's C library allows.
#define index segscope_libc_index
#define y0 segscope_libc_y0
#define y1 segscope_libc_y1
#define j0 segscope_libc_j0
#define j1 segscope_libc_j1
#endif
#include <ctype.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __wasm__
#undef index
#undef y0
#undef y1
#undef j0
#undef j1
#endif

#include "binary.h"
#include "pgmspace.h"
#include "pins_arduino.h"

#ifndef ARDUINO
#define ARDUINO 10819
#endif
#ifndef F_CPU
#define F_CPU 16000000L
#endif

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define INPUT_PULLDOWN 3
#define OUTPUT_OPEN_DRAIN 4
#define LSBFIRST 0
#define MSBFIRST 1
#define CHANGE 1
#define FALLING 2
#define RISING 3
#define DEFAULT 1
#define EXTERNAL 0
#define INTERNAL 3

#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
#define EULER 2.71828182845904523536

#define IRAM_ATTR
#define ICACHE_RAM_ATTR
#define ICACHE_FLASH_ATTR

#define constrain(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))
#define sq(value) ((value) * (value))
#define radians(angle) (DEG_TO_RAD * (angle))
#define degrees(angle) (RAD_TO_DEG * (angle))
#define lowByte(value) ((uint8_t)(value))
#define highByte(value) ((uint8_t)((value) >> 8))
#define bit(number) (1UL << (number))
#define _BV(number) (1 << (number))
#define bitRead(value, number) (((value) >> (number)) & 1)
#define bitSet(value, number) ((value) |= bit(number))
#define bitClear(value, number) ((value) &= ~bit(number))
#define bitToggle(value, number) ((value) ^= bit(number))
#define bitWrite(value, number, on) ((on) ? bitSet(value, number) : bitClear(value, number))
#define digitalPinToInterrupt(pin) (pin)
#define NOT_AN_INTERRUPT (-1)
#define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
#define clockCyclesToMicroseconds(cycles) ((cycles) / clockCyclesPerMicrosecond())
#define microsecondsToClockCycles(us) (clockCyclesPerMicrosecond() * (us))
#define sei() interrupts()
#define cli() noInterrupts()
#define _NOP() segscope_delay_cycles(1, F_CPU)
#define __builtin_avr_delay_cycles(cycles) segscope_delay_cycles(cycles, F_CPU)

#if defined(__wasm__) && !defined(_LIBCPP_VERSION)
// Without the C++ library, abs() would cut a float to an int.
#define abs(value) ((value) < 0 ? -(value) : (value))
#if F_CPU == 16000000L
// The AVR boards' round() gives an integer.
#define round(value) lround(value)
#endif
#endif

typedef uint8_t byte;
typedef bool boolean;
typedef uint16_t word;
typedef uint8_t pin_size_t;
typedef uint8_t BitOrder;

#ifdef __cplusplus
extern "C" {
#endif

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value);
uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order);

/// Nothing analog is simulated: a read gives half of the scale, and a write the nearer level.
int analogRead(uint8_t pin);
void analogWrite(uint8_t pin, int value);
void analogReference(uint8_t reference);
void analogReadResolution(int bits);

unsigned long millis(void);
unsigned long micros(void);
void delay(unsigned long ms);
void delayMicroseconds(unsigned int us);
void segscope_delay_cycles(unsigned long cycles, unsigned long hertz);
void yield(void);

/// A handler runs during delay() and yield(), and between passes of loop().
void attachInterrupt(uint8_t pin, void (*handler)(void), int mode);
void detachInterrupt(uint8_t pin);
void interrupts(void);
void noInterrupts(void);

char* itoa(int value, char* text, int base);
char* utoa(unsigned value, char* text, int base);
char* ltoa(long value, char* text, int base);
char* ultoa(unsigned long value, char* text, int base);
char* dtostrf(double value, signed char width, unsigned char decimals, char* text);
char* strupr(char* text);
char* strlwr(char* text);

#ifdef __cplusplus
}  // extern "C"

void setup();
void loop();

unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout_us = 1000000);
void tone(uint8_t pin, unsigned int frequency, unsigned long ms = 0);
void noTone(uint8_t pin);

long random(long below);
long random(long least, long below);
void randomSeed(unsigned long seed);
long map(long value, long from_low, long from_high, long to_low, long to_high);

inline uint16_t makeWord(uint16_t value) { return value; }
inline uint16_t makeWord(uint8_t high, uint8_t low) { return static_cast<uint16_t>(high << 8 | low); }
#define word(...) makeWord(__VA_ARGS__)

// Templates, since macros would break the C++ library and GoogleTest.
template <typename A, typename B>
constexpr auto min(A a, B b) -> decltype(a + b) {
  return b < a ? b : a;
}
template <typename A, typename B>
constexpr auto max(A a, B b) -> decltype(a + b) {
  return a < b ? b : a;
}

#include "HardwareSerial.h"
#include "WCharacter.h"
#endif
