#pragma once

#include <cstdint>
#include <vector>

namespace segscope {

/// Simulated time, or a span of it, in nanoseconds.
using Nanos = std::int64_t;
using Byte = std::uint8_t;
using Bytes = std::vector<Byte>;

inline constexpr int kClocksInAByte = 8;

inline constexpr Nanos kMicro = 1'000;
inline constexpr Nanos kMilli = 1'000'000;
inline constexpr Nanos kSecond = 1'000'000'000;

// Both leave room to add or subtract any real span without overflow.
inline constexpr Nanos kNever = Nanos{1} << 61;
inline constexpr Nanos kLongAgo = -kNever;

/// The longest run: every time must stay exact in a JavaScript number.
inline constexpr Nanos kMaxTime = kSecond * 86'400 * 100;

constexpr bool bit_of(std::uint64_t value, int bit) { return ((value >> bit) & 1U) != 0; }

constexpr Byte reversed(Byte value) {
  unsigned result = 0;
  for (int bit = 0; bit < 8; ++bit) result = (result << 1U) | ((value >> bit) & 1U);
  return static_cast<Byte>(result);
}

}  // namespace segscope
