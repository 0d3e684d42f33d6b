#pragma once

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "WString.h"

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

class Print;

class Printable {
 public:
  virtual ~Printable() = default;
  virtual size_t printTo(Print& out) const = 0;
};

class Print {
 public:
  virtual ~Print() = default;

  virtual size_t write(uint8_t value) = 0;
  virtual size_t write(const uint8_t* bytes, size_t count);
  size_t write(const char* text, size_t count) {
    return write(reinterpret_cast<const uint8_t*>(text), count);
  }
  size_t write(const char* text) { return text == nullptr ? 0 : write(text, strlen(text)); }
  virtual int availableForWrite() { return 0; }
  virtual void flush() {}

  size_t print(const char* text) { return write(text); }
  size_t print(const __FlashStringHelper* text) { return write(reinterpret_cast<const char*>(text)); }
  size_t print(const String& text) { return write(text.c_str(), text.length()); }
  size_t print(const Printable& value) { return value.printTo(*this); }
  size_t print(char letter) { return write(static_cast<uint8_t>(letter)); }
  size_t print(unsigned char value, int base = DEC) { return print(0ULL + value, base); }
  size_t print(int value, int base = DEC) { return print(static_cast<long>(value), base); }
  size_t print(unsigned value, int base = DEC) { return print(0ULL + value, base); }
  size_t print(long value, int base = DEC);
  size_t print(unsigned long value, int base = DEC) { return print(0ULL + value, base); }
  size_t print(long long value, int base = DEC);
  size_t print(unsigned long long value, int base = DEC);
  size_t print(double value, int decimals = 2);

  size_t println() { return write("\r\n"); }
  size_t println(const Printable& value) { return end_line(print(value)); }
  size_t println(const String& text) { return end_line(print(text)); }
  template <typename Value, typename = decltype(+Value())>
  size_t println(Value value) {
    return end_line(print(value));
  }
  template <typename Number>
  size_t println(Number value, int base_or_decimals) {
    return end_line(print(value, base_or_decimals));
  }
  size_t printf(const char* pattern, ...);

  int getWriteError() const { return write_error_; }
  void clearWriteError() { write_error_ = 0; }

 protected:
  void setWriteError(int error = 1) { write_error_ = error; }

 private:
  size_t end_line(size_t printed) { return printed + println(); }

  int write_error_ = 0;
};
