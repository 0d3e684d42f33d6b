#pragma once

#include "Print.h"

class Stream : public Print {
 public:
  virtual int available() = 0;
  virtual int read() = 0;
  virtual int peek() = 0;

  void setTimeout(unsigned long ms) { timeout_ms_ = ms; }
  unsigned long getTimeout() const { return timeout_ms_; }

  bool find(const char* wanted);
  long parseInt() { return read_number("").toInt(); }
  float parseFloat() { return read_number(".").toFloat(); }
  String readString() { return read_until(-1, SIZE_MAX); }
  String readStringUntil(char end) { return read_until(static_cast<uint8_t>(end), SIZE_MAX); }
  size_t readBytes(void* buffer, size_t size) { return copy(read_until(-1, size), buffer); }
  size_t readBytesUntil(char end, void* buffer, size_t size) {
    return copy(read_until(static_cast<uint8_t>(end), size), buffer);
  }

 private:
  /// The next byte, left unread; or -1 after the timeout.
  int await_byte();
  String read_until(int end, size_t most);
  String read_number(const char* also_allowed);
  static size_t copy(const String& text, void* buffer);

  unsigned long timeout_ms_ = 1000;
};
