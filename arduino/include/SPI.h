// An SPI master.
#pragma once

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1
// The values are an AVR's: bit 3 is the clock's idle level, and bit 2 its phase.
#define SPI_MODE0 0x00
#define SPI_MODE1 0x04
#define SPI_MODE2 0x08
#define SPI_MODE3 0x0C
// Of 16 MHz.
#define SPI_CLOCK_DIV2 2
#define SPI_CLOCK_DIV4 4
#define SPI_CLOCK_DIV8 8
#define SPI_CLOCK_DIV16 16
#define SPI_CLOCK_DIV32 32
#define SPI_CLOCK_DIV64 64
#define SPI_CLOCK_DIV128 128

struct SPISettings {
  constexpr SPISettings(uint32_t clock = 4000000, uint8_t bit_order = MSBFIRST, uint8_t data_mode = SPI_MODE0)
      : hertz(clock), order(bit_order), mode(data_mode) {}

  uint32_t hertz;
  uint8_t order;
  uint8_t mode;
};

class SPIClass {
 public:
  constexpr SPIClass() = default;
  constexpr explicit SPIClass(int /*bus*/) {}

  void begin(int sck = -1, int miso = -1, int mosi = -1, int select = -1);
  void end() {}
  void setSCK(int pin) { sck_ = pin; }
  void setTX(int pin) { mosi_ = pin; }
  void setRX(int pin) { miso_ = pin; }
  void usingInterrupt(int /*pin*/) {}

  void beginTransaction(SPISettings settings);
  void endTransaction() {}
  void setBitOrder(uint8_t order) { settings_.order = order; }
  void setDataMode(uint8_t mode) { beginTransaction({settings_.hertz, settings_.order, mode}); }
  void setFrequency(uint32_t hertz) { settings_.hertz = hertz; }
  void setClockDivider(uint8_t divider) { setFrequency(16000000U / (divider == 0 ? 4 : divider)); }

  uint8_t transfer(uint8_t value);
  uint16_t transfer16(uint16_t value);
  void transfer(void* bytes, size_t count);
  void write(uint8_t value) { transfer(value); }

 private:
  SPISettings settings_;
  int sck_ = -1;
  int mosi_ = -1;
  int miso_ = -1;
  bool begun_ = false;
};

extern SPIClass SPI;
