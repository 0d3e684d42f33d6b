// A small Arduino library for the LED&KEY module. It knows nothing of Segscope.
#pragma once

#include <Arduino.h>

class LedAndKey {
 public:
  LedAndKey(uint8_t stb, uint8_t clk, uint8_t dio) : stb_(stb), clk_(clk), dio_(dio) {}

  void begin();
  void show(unsigned long number);
  /// A bit for each key, with S1 lowest.
  uint8_t readKeys();

 private:
  void command(uint8_t value);
  void endFrame();
  uint8_t exchange(uint8_t value);

  uint8_t stb_, clk_, dio_;
};
