// What a host sends to do the things that every chip can do. Fixes, `text` and generated scripts use these.
#pragma once

#include <array>
#include <initializer_list>
#include <optional>
#include <span>

#include "base/units.hpp"

namespace segscope {

/// A few bytes in a constant table.
class CommandBytes {
 public:
  constexpr CommandBytes() = default;
  constexpr CommandBytes(std::initializer_list<Byte> values) {
    for (const Byte value : values) bytes_[size_++] = value;
  }

  [[nodiscard]] constexpr std::span<const Byte> bytes() const { return {bytes_.data(), size_}; }

 private:
  std::array<Byte, 3> bytes_{};
  Byte size_ = 0;
};

struct KeyRead {
  CommandBytes command;
  std::optional<Byte> after_restart;  ///< Sent after a repeated START, on a chip that needs one.
  int length = 0;                     ///< How many bytes the chip answers with; 0 if it has no keys.

  [[nodiscard]] constexpr bool exists() const { return length != 0; }
};

struct RamWrite {
  CommandBytes preamble;   ///< A frame that sets the chip to take display data, if it needs one.
  CommandBytes prefix;     ///< What comes before the address in a frame of data.
  Byte first_address = 0;  ///< The byte that selects RAM address 0.
  int step = 1;            ///< What that byte grows by for each address.
  /// The chip increments the address. If not, each byte of data needs a frame of its own.
  bool auto_increment = true;
  bool by_register = false;  ///< The datasheet speaks of registers by that byte, and never of RAM addresses.

  /// The bytes of a frame that come before the data for `address`.
  [[nodiscard]] Bytes header(int address) const;
};

}  // namespace segscope
