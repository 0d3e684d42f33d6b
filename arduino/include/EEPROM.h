// 4 KB that are erased at every start.
#pragma once

#include "Arduino.h"

class EEPROMClass {
 public:
  EEPROMClass() { memset(cells_, 0xFF, sizeof cells_); }

  bool begin(size_t /*size*/ = 0) { return true; }
  bool commit() { return true; }
  void end() {}
  uint16_t length() const { return sizeof cells_; }

  uint8_t& operator[](size_t address) { return cells_[address % sizeof cells_]; }
  uint8_t read(size_t address) { return (*this)[address]; }
  void write(size_t address, uint8_t value) { (*this)[address] = value; }
  void update(size_t address, uint8_t value) { write(address, value); }

  template <typename Value>
  Value& get(size_t address, Value& value) {
    for (size_t at = 0; at < sizeof value; ++at) reinterpret_cast<uint8_t*>(&value)[at] = read(address + at);
    return value;
  }
  template <typename Value>
  const Value& put(size_t address, const Value& value) {
    for (size_t at = 0; at < sizeof value; ++at)
      write(address + at, reinterpret_cast<const uint8_t*>(&value)[at]);
    return value;
  }

 private:
  uint8_t cells_[4096];
};

extern EEPROMClass EEPROM;
