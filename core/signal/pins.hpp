#pragma once

#include <bit>
#include <limits>

#include "base/units.hpp"

namespace segscope {

/// One bit for each of a chip's signal lines, in the order of ChipSpec::lines.
using Pins = std::uint32_t;
/// One bit for each of a chip's keys, in the order of key_names().
using Keys = std::uint64_t;
/// One bit for each module on a bus. A module is a chip on its board.
using Modules = std::uint16_t;
/// One bit for each of the first 64 lines of a bus, or for each watched channel of a capture.
using Levels = std::uint64_t;

inline constexpr int kMaxModules = std::numeric_limits<Modules>::digits;
inline constexpr Pins kAllHigh = ~Pins{0};

constexpr Pins pin(int line) { return line < 0 ? 0 : Pins{1} << line; }
constexpr Keys key_bit(int key) { return Keys{1} << key; }
constexpr Modules module_bit(int module) { return static_cast<Modules>(1U << module); }
constexpr int first_of(Modules modules) { return std::countr_zero(modules); }

template <typename Mask>
constexpr void set_bits(Mask& mask, std::uint64_t bits, bool on) {
  mask = static_cast<Mask>(on ? mask | bits : mask & ~bits);
}

/// Where a module is in its chain, in which each chip's data output feeds the next one's input. A chip that
/// is not chained is a chain of one.
struct ChainPlace {
  int place = 0;  ///< 0 is the chip that the host feeds.
  int length = 1;

  /// All the modules of the chain, given the index of the one at this place.
  [[nodiscard]] constexpr Modules modules_with(int module) const {
    return static_cast<Modules>(((1U << length) - 1) << (module - place));
  }
};

enum class Drive : Byte { Low, High, Released };

/// One chip's pins from `time` until the next sample. A line that nobody drives is pulled up.
struct Sample {
  Nanos time = 0;
  Pins level = kAllHigh;
  Pins host_low = 0;
  Pins host_high = 0;
  Pins chip_low = 0;  ///< By this chip, or by another on the same line.
};

struct Change {
  Nanos time;
  Levels levels;  ///< A bit for each watched channel, in the order in which they were asked for.
};

/// A free-running output, high for the first `high` of each `period`. Period 0 means none.
struct Pulse {
  Nanos period = 0;
  Nanos high = 0;
};

}  // namespace segscope
