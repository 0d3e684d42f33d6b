// Print, Stream and Serial.
#include <Arduino.h>
#include <stdarg.h>

#include "port.hpp"

using namespace segscope::arduino;

namespace {

constexpr int kSerialQueue = 64;

template <typename Number>
size_t print_number(Print& out, Number value, int base) {
  if (base == 0) return out.write(static_cast<uint8_t>(value));
  String digits(value, static_cast<unsigned char>(base));
  digits.toUpperCase();
  return out.print(digits);
}

}  // namespace

size_t Print::write(const uint8_t* bytes, size_t count) {
  size_t written = 0;
  while (written < count && write(bytes[written]) != 0) ++written;
  return written;
}

size_t Print::print(long value, int base) { return print_number(*this, value, base); }
size_t Print::print(long long value, int base) { return print_number(*this, value, base); }
size_t Print::print(unsigned long long value, int base) { return print_number(*this, value, base); }
size_t Print::print(double value, int decimals) { return print(String(value, decimals < 0 ? 2 : decimals)); }

size_t Print::printf(const char* pattern, ...) {
  char text[1024];
  va_list values;
  va_start(values, pattern);
  vsnprintf(text, sizeof text, pattern, values);
  va_end(values);
  return write(text);
}

int Stream::await_byte() {
  for (unsigned long waited = 0; peek() < 0 && waited < timeout_ms_; ++waited) delay(1);
  return peek();
}

String Stream::read_until(int end, size_t most) {
  String text;
  while (text.length() < most && await_byte() >= 0) {
    const int next = read();
    if (next == end) break;
    text += static_cast<char>(next);
  }
  return text;
}

String Stream::read_number(const char* also_allowed) {
  const auto belongs = [&](int next) {
    return next > 0 && (isDigit(next) || strchr(also_allowed, next) != nullptr);
  };
  while (await_byte() >= 0 && peek() != '-' && !belongs(peek())) read();
  String number;
  if (peek() == '-') number += static_cast<char>(read());
  while (peek() >= 0 || !number.isEmpty()) {
    if (!belongs(await_byte())) break;
    number += static_cast<char>(read());
  }
  return number;
}

bool Stream::find(const char* wanted) {
  String seen;
  while (!seen.endsWith(wanted) && await_byte() >= 0) seen += static_cast<char>(read());
  return seen.endsWith(wanted);
}

size_t Stream::copy(const String& text, void* buffer) {
  memcpy(buffer, text.c_str(), text.length());
  return text.length();
}

void HardwareSerial::begin(unsigned long baud, int /*format*/, int /*rx_pin*/, int /*tx_pin*/) {
  // A start bit, eight bits and a stop bit.
  if (baud > 0) byte_ns_ = max(10'000'000'000ULL / baud, 1000ULL);
}

int HardwareSerial::available() {
  port::wait(port::mcu().clock_ns);
  for (int next = 0; received_.length() < kSerialQueue && (next = port::typed()) >= 0;) {
    received_ += static_cast<char>(next);
  }
  return static_cast<int>(received_.length());
}

int HardwareSerial::peek() { return available() > 0 ? static_cast<uint8_t>(received_[0]) : -1; }

int HardwareSerial::read() {
  const int next = peek();
  received_.remove(0, 1);
  return next;
}

int HardwareSerial::availableForWrite() {
  const uint64_t now = port::now();
  return sent_at_ <= now ? kSerialQueue : kSerialQueue - static_cast<int>((sent_at_ - now) / byte_ns_);
}

void HardwareSerial::flush() {
  const uint64_t now = port::now();
  if (sent_at_ > now) port::wait(sent_at_ - now);
}

size_t HardwareSerial::write(uint8_t value) {
  port::wait(availableForWrite() > 0 ? port::mcu().clock_ns : byte_ns_);
  sent_at_ = max(sent_at_, port::now()) + byte_ns_;
  port::print(value);
  return 1;
}
