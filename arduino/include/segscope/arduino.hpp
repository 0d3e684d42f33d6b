// Connects <Arduino.h>, <Wire.h> and <SPI.h> to a Device, for tests on a PC. See docs/programs.md.
#pragma once

#include <segscope/segscope.hpp>

namespace segscope {
inline namespace v1 {

/// While one exists, the Arduino API drives its device. The API is global, so there can be one at a time.
class Arduino {
 public:
  /// One of the device's lines, and the Arduino pin that is wired to it.
  struct Connection {
    std::string line;
    int pin;
  };

  /// Time starts at 0. Pins that were set earlier, as by a global object's constructor, keep their state.
  /// `mcu` sets how long calls take: uno, nano, mega, pico, esp32 or esp8266.
  Arduino(Device& device, std::vector<Connection> pins, std::string_view mcu = "uno");
  Arduino(const Arduino&) = delete;
  Arduino& operator=(const Arduino&) = delete;
  /// Puts the pins and peripherals back as they were, so that the next test starts afresh.
  ~Arduino();

  /// Calls `loop` again and again, as the Arduino core does, until this much more time has passed.
  void run(void (*loop)(), std::int64_t nanoseconds);
  /// Queues text for Serial to read.
  void type(std::string_view text);
  /// What was written to Serial.
  [[nodiscard]] const std::string& output() const;
  /// Why the device is not connected: an unknown line, pin or board, or another Arduino. Empty if it is.
  [[nodiscard]] const std::string& error() const;

  struct State;  ///< Internal.

 private:
  std::unique_ptr<State> state_;
};

}  // namespace v1
}  // namespace segscope
