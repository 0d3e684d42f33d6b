// An I²C master, which waits while the chip stretches the clock.
#pragma once

#include "Arduino.h"

#define BUFFER_LENGTH 32
#define WIRE_HAS_END 1
#define WIRE_HAS_TIMEOUT

class TwoWire : public Stream {
 public:
  constexpr TwoWire() = default;
  constexpr explicit TwoWire(int /*bus*/) {}

  bool begin();
  bool begin(int /*own_address*/) { return begin(); }
  bool begin(int sda, int scl, uint32_t hertz = 0);
  void end();
  bool setPins(int sda, int scl) { return setSDA(sda) && setSCL(scl); }
  bool setSDA(int pin);
  bool setSCL(int pin);
  void setClock(uint32_t hertz);
  /// Without this the master waits for ever on a held clock, as an AVR's does.
  void setWireTimeout(uint32_t us = 25000, bool /*reset*/ = false) { timeout_us_ = us; }
  void setTimeOut(uint16_t ms) { setWireTimeout(ms * 1000U); }
  void setClockStretchLimit(uint32_t us) { setWireTimeout(us); }
  bool getWireTimeoutFlag() const { return timed_out_; }
  void clearWireTimeoutFlag() { timed_out_ = false; }

  void beginTransmission(int address);
  /// 0 for success, 2 for no ACK of the address, 3 for none of the data, 4 before begin(), 5 for a timeout.
  uint8_t endTransmission(bool and_stop = true);
  uint8_t requestFrom(int address, int count, int and_stop = 1);

  size_t write(uint8_t value) override;
  size_t write(int value) { return write(static_cast<uint8_t>(value)); }
  size_t write(unsigned value) { return write(static_cast<uint8_t>(value)); }
  size_t write(long value) { return write(static_cast<uint8_t>(value)); }
  size_t write(unsigned long value) { return write(static_cast<uint8_t>(value)); }
  using Print::write;
  int available() override { return received_ - taken_; }
  int read() override { return available() > 0 ? incoming_[taken_++] : -1; }
  int peek() override { return available() > 0 ? incoming_[taken_] : -1; }

 private:
  enum { kMostBytes = 128 };

  void raise_clock(bool data);
  bool exchange_bit(bool data);
  bool send(uint8_t value);
  uint8_t receive(bool acknowledge);
  void start();
  void stop();

  int sda_ = -1;
  int scl_ = -1;
  uint32_t quarter_ns_ = 2500;
  uint32_t timeout_us_ = 0;
  bool begun_ = false;
  bool in_transfer_ = false;
  bool clock_held_ = false;  ///< The transfer under way has timed out.
  bool timed_out_ = false;
  uint8_t address_ = 0;
  uint8_t outgoing_[kMostBytes] = {};
  uint8_t incoming_[kMostBytes] = {};
  int queued_ = 0;
  int received_ = 0;
  int taken_ = 0;
};

extern TwoWire Wire;
extern TwoWire Wire1;
