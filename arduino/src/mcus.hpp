// What differs between boards: how long calls take, in nanoseconds, and where the buses are.
// The Uno's pin calls were timed in its own core on a cycle-exact simulator. All other times are assumed.
#pragma once

#include <stdint.h>
#include <string.h>

namespace segscope::arduino {

struct Mcu {
  const char* name;
  uint32_t write_ns;
  uint32_t read_ns;
  uint32_t mode_ns;
  uint32_t clock_ns;  ///< millis(), micros() and other light calls.
  uint32_t cycle_ns;  ///< Roughly. A pass of a loop counts as four.
  /// An AVR has one bit for both a pin's level and its pull-up, and divides its SPI clock by powers of two.
  bool avr;
  int sda, scl;
  int sck, mosi, miso;
  int wire_buffer;
};

// clang-format off
inline constexpr Mcu kMcus[] = {
    {.name = "uno", .write_ns = 5000, .read_ns = 3200, .mode_ns = 4200, .clock_ns = 1500, .cycle_ns = 62,
     .avr = true, .sda = 18, .scl = 19, .sck = 13, .mosi = 11, .miso = 12, .wire_buffer = 32},
    {.name = "nano", .write_ns = 5000, .read_ns = 3200, .mode_ns = 4200, .clock_ns = 1500, .cycle_ns = 62,
     .avr = true, .sda = 18, .scl = 19, .sck = 13, .mosi = 11, .miso = 12, .wire_buffer = 32},
    {.name = "mega", .write_ns = 5000, .read_ns = 3200, .mode_ns = 4200, .clock_ns = 1500, .cycle_ns = 62,
     .avr = true, .sda = 20, .scl = 21, .sck = 52, .mosi = 51, .miso = 50, .wire_buffer = 32},
    {.name = "pico", .write_ns = 600, .read_ns = 400, .mode_ns = 1500, .clock_ns = 800, .cycle_ns = 8,
     .avr = false, .sda = 4, .scl = 5, .sck = 18, .mosi = 19, .miso = 16, .wire_buffer = 128},
    {.name = "esp32", .write_ns = 250, .read_ns = 200, .mode_ns = 2500, .clock_ns = 800, .cycle_ns = 4,
     .avr = false, .sda = 21, .scl = 22, .sck = 18, .mosi = 23, .miso = 19, .wire_buffer = 128},
    {.name = "esp8266", .write_ns = 1000, .read_ns = 600, .mode_ns = 1500, .clock_ns = 1500, .cycle_ns = 12,
     .avr = false, .sda = 4, .scl = 5, .sck = 14, .mosi = 13, .miso = 12, .wire_buffer = 128},
};
// clang-format on

inline const Mcu* find_mcu(const char* name) {
  for (const Mcu& mcu : kMcus) {
    if (strcmp(mcu.name, name) == 0) return &mcu;
  }
  return nullptr;
}

}  // namespace segscope::arduino
