#include <Arduino.h>

namespace {

template <typename Value>
void exchange(Value& a, Value& b) {
  const Value kept = a;
  a = b;
  b = kept;
}

}  // namespace

String::String(const char* text) : String(text, text == nullptr ? 0 : strlen(text)) {}
String::String(const char* text, unsigned length) { concat(text, length); }
String::~String() { free(text_); }

// In any base but ten a negative number shows its 32 bits.
String::String(long value, unsigned char base)
    : String(base == 10 ? static_cast<long long>(value) : static_cast<uint32_t>(value), base) {}

String::String(long long value, unsigned char base) {
  const bool negative = value < 0 && base == 10;
  const auto bits = static_cast<unsigned long long>(value);
  if (negative) concat('-');
  concat(String(negative ? 0 - bits : bits, base));
}

String::String(unsigned long long value, unsigned char base) {
  if (base < 2 || base > 36) base = 10;
  char digits[64];
  unsigned first = sizeof digits;
  do {
    digits[--first] = "0123456789abcdefghijklmnopqrstuvwxyz"[value % base];
    value /= base;
  } while (value != 0);
  concat(digits + first, sizeof digits - first);
}

String::String(double value, unsigned char decimals) {
  // Arduino rounds a half away from zero, where printf rounds it to even.
  char digits[640];
  snprintf(digits, sizeof digits, "%.*f", decimals, isfinite(value) ? nextafter(value, 2 * value) : value);
  concat(digits, strlen(digits));
}

String& String::operator=(String other) {
  exchange(text_, other.text_);
  exchange(length_, other.length_);
  exchange(capacity_, other.capacity_);
  return *this;
}

bool String::reserve(unsigned length) {
  if (text_ != nullptr && length <= capacity_) return true;
  const unsigned capacity = max(length, 2 * capacity_);
  void* larger = capacity == ~0U ? nullptr : realloc(text_, capacity + 1);
  if (larger == nullptr) return false;
  text_ = static_cast<char*>(larger);
  text_[length_] = '\0';
  capacity_ = capacity;
  return true;
}

bool String::concat(const char* text, unsigned length) {
  if (!reserve(length_ + length)) return false;
  if (length > 0) memcpy(text_ + length_, text, length);
  text_[length_ += length] = '\0';
  return true;
}

int String::compareTo(const String& other) const { return strcmp(c_str(), other.c_str()); }

bool String::equalsIgnoreCase(const String& other) const {
  String lower[] = {*this, other};
  for (String& text : lower) text.toLowerCase();
  return lower[0] == lower[1];
}

bool String::startsWith(const String& prefix, unsigned from) const {
  return from <= length_ && prefix.length_ <= length_ - from &&
         memcmp(c_str() + from, prefix.c_str(), prefix.length_) == 0;
}

bool String::endsWith(const String& suffix) const { return startsWith(suffix, length_ - suffix.length_); }

char& String::operator[](unsigned at) {
  static char outside;
  return at < length_ ? text_[at] : (outside = '\0');
}

void String::toCharArray(char* buffer, unsigned size, unsigned from) const {
  if (size == 0) return;
  const unsigned count = from < length_ ? min(size - 1, length_ - from) : 0;
  if (count > 0) memcpy(buffer, text_ + from, count);
  buffer[count] = '\0';
}

int String::indexOf(const String& wanted, unsigned from) const {
  for (unsigned at = from; at < length_; ++at) {
    if (startsWith(wanted, at)) return static_cast<int>(at);
  }
  return -1;
}

int String::lastIndexOf(const String& wanted, unsigned from) const {
  int at = static_cast<int>(min(from, length_));
  while (at >= 0 && !startsWith(wanted, at)) --at;
  return at;
}

String String::substring(unsigned from, unsigned to) const {
  const unsigned first = min(min(from, to), length_);
  return {c_str() + first, min(max(from, to), length_) - first};
}

void String::replace(const String& old, const String& fresh) {
  if (old.isEmpty()) return;
  String replaced;
  for (unsigned at = 0; at < length_;) {
    const bool found = startsWith(old, at);
    replaced.concat(found ? fresh.c_str() : text_ + at, found ? fresh.length_ : 1);
    at += found ? old.length_ : 1;
  }
  *this = replaced;
}

void String::remove(unsigned from, unsigned count) {
  if (from >= length_) return;
  count = min(count, length_ - from);
  length_ -= count;
  memmove(text_ + from, text_ + from + count, length_ - from + 1);
}

void String::toLowerCase() {
  if (text_ != nullptr) strlwr(text_);
}

void String::toUpperCase() {
  if (text_ != nullptr) strupr(text_);
}

void String::trim() {
  unsigned first = 0;
  unsigned last = length_;
  while (first < last && isSpace(static_cast<uint8_t>(text_[first]))) ++first;
  while (first < last && isSpace(static_cast<uint8_t>(text_[last - 1]))) --last;
  *this = substring(first, last);
}

long String::toInt() const { return strtol(c_str(), nullptr, 10); }
double String::toDouble() const { return strtod(c_str(), nullptr); }
