#pragma once

#include "Stream.h"

#define SERIAL_8N1 0x06

/// The console. As on a board, a write waits once 64 bytes are queued.
class HardwareSerial : public Stream {
 public:
  void begin(unsigned long baud, int format = SERIAL_8N1, int rx_pin = -1, int tx_pin = -1);
  void end() {}
  operator bool() const { return true; }

  int available() override;
  int read() override;
  int peek() override;
  int availableForWrite() override;
  void flush() override;
  size_t write(uint8_t value) override;
  size_t write(int value) { return write(static_cast<uint8_t>(value)); }
  size_t write(unsigned value) { return write(static_cast<uint8_t>(value)); }
  size_t write(long value) { return write(static_cast<uint8_t>(value)); }
  size_t write(unsigned long value) { return write(static_cast<uint8_t>(value)); }
  using Print::write;

 private:
  uint64_t byte_ns_ = 86806;
  uint64_t sent_at_ = 0;  ///< When the last queued byte will have left.
  String received_;
};

extern HardwareSerial Serial;
#define Serial1 Serial
