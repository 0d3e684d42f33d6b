#pragma once

#include <stddef.h>

class __FlashStringHelper;
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper*>(text))
#define F(text) FPSTR(text)

class String {
 public:
  String(const char* text = "");
  String(const char* text, unsigned length);
  String(const __FlashStringHelper* text) : String(reinterpret_cast<const char*>(text)) {}
  String(const String& other) : String(other.c_str(), other.length_) {}
  explicit String(char letter) : String(&letter, 1) {}
  explicit String(unsigned char value, unsigned char base = 10) : String(0ULL + value, base) {}
  explicit String(int value, unsigned char base = 10) : String(static_cast<long>(value), base) {}
  explicit String(unsigned value, unsigned char base = 10) : String(0ULL + value, base) {}
  explicit String(long value, unsigned char base = 10);
  explicit String(unsigned long value, unsigned char base = 10) : String(0ULL + value, base) {}
  explicit String(long long value, unsigned char base = 10);
  explicit String(unsigned long long value, unsigned char base = 10);
  explicit String(double value, unsigned char decimals = 2);
  ~String();

  String& operator=(String other);
  /// Arduino's String takes a number or a letter here too.
  template <typename Value, typename = decltype(Value() * 1)>
  String& operator=(Value value) {
    return *this = String(value);
  }

  bool reserve(unsigned length);
  unsigned length() const { return length_; }
  bool isEmpty() const { return length_ == 0; }
  void clear() { remove(0); }
  const char* c_str() const { return text_ != nullptr ? text_ : ""; }
  char* begin() { return text_; }
  char* end() { return text_ + length_; }
  const char* begin() const { return c_str(); }
  const char* end() const { return c_str() + length_; }
  explicit operator bool() const { return true; }

  bool concat(const char* text, unsigned length);
  // By value, since a reference to a class's static constant would need a definition of it.
  template <typename Value>
  bool concat(Value value) {
    const String more(value);
    return concat(more.c_str(), more.length_);
  }
  template <typename Value>
  String& operator+=(Value value) {
    concat(value);
    return *this;
  }
  template <typename Value>
  String operator+(Value value) const {
    return String(*this) += value;
  }
  friend String operator+(const char* left, const String& right) { return String(left) += right; }
  friend String operator+(const __FlashStringHelper* left, const String& right) {
    return String(left) += right;
  }
  template <typename Value, typename = decltype(Value() * 1)>
  friend String operator+(Value left, const String& right) {
    return String(left) += right;
  }

  int compareTo(const String& other) const;
  bool equals(const String& other) const { return compareTo(other) == 0; }
  bool equalsIgnoreCase(const String& other) const;
  bool startsWith(const String& prefix, unsigned from = 0) const;
  bool endsWith(const String& suffix) const;
  friend bool operator==(const String& a, const String& b) { return a.equals(b); }
  friend bool operator!=(const String& a, const String& b) { return !a.equals(b); }
  friend bool operator<(const String& a, const String& b) { return a.compareTo(b) < 0; }
  friend bool operator>(const String& a, const String& b) { return a.compareTo(b) > 0; }
  friend bool operator<=(const String& a, const String& b) { return a.compareTo(b) <= 0; }
  friend bool operator>=(const String& a, const String& b) { return a.compareTo(b) >= 0; }

  char charAt(unsigned at) const { return at < length_ ? text_[at] : '\0'; }
  void setCharAt(unsigned at, char letter) { (*this)[at] = letter; }
  char operator[](unsigned at) const { return charAt(at); }
  char& operator[](unsigned at);
  void toCharArray(char* buffer, unsigned size, unsigned from = 0) const;
  void getBytes(unsigned char* buffer, unsigned size, unsigned from = 0) const {
    toCharArray(reinterpret_cast<char*>(buffer), size, from);
  }

  int indexOf(const String& wanted, unsigned from = 0) const;
  int indexOf(char wanted, unsigned from = 0) const { return indexOf(String(wanted), from); }
  int lastIndexOf(const String& wanted, unsigned from = ~0U) const;
  int lastIndexOf(char wanted, unsigned from = ~0U) const { return lastIndexOf(String(wanted), from); }
  String substring(unsigned from, unsigned to = ~0U) const;

  void replace(const String& old, const String& fresh);
  void replace(char old, char fresh) { replace(String(old), String(fresh)); }
  void remove(unsigned from, unsigned count = ~0U);
  void toLowerCase();
  void toUpperCase();
  void trim();

  long toInt() const;
  float toFloat() const { return static_cast<float>(toDouble()); }
  double toDouble() const;

 private:
  char* text_ = nullptr;
  unsigned length_ = 0;
  unsigned capacity_ = 0;
};

using StringSumHelper = String;
