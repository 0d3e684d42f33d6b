// Display RAM. A chip uses as much of it as its ChipSpec::ram_size says.
#pragma once

#include <array>

#include "signal/tables.hpp"

namespace segscope {

/// One bit for each address.
using RamAddresses = std::uint64_t;
inline constexpr int kMaxRam = std::numeric_limits<RamAddresses>::digits;
/// The bytes of display RAM, or a mask over them. A "RAM bit" is address × 8 + bit.
using Ram = std::array<Byte, kMaxRam>;

constexpr RamAddresses address_bit(int address) { return RamAddresses{1} << address; }
constexpr bool ram_bit(const Ram& ram, int bit) { return bit >= 0 && bit_of(ram[bit / 8], bit % 8); }
constexpr void set_ram_bit(Ram& ram, int bit, bool on) {
  if (bit >= 0) set_bits(ram[bit / 8], 1U << (bit % 8), on);
}

}  // namespace segscope
