// A listing does not say how its decoder was set. The setting is the one under which a chip makes sense of
// it.
#pragma once

#include "chip/chip.hpp"
#include "formats/table/listing.hpp"

namespace segscope {

struct Interpretation {
  const ChipSpec* chip = nullptr;
  bool shifts_address = false;  ///< The addresses have 7 bits.
  bool reverses = false;        ///< The decoder took the bits in the other order than the chip does.
  bool takes_miso = false;
  std::int64_t sensible = 0;  ///< How many frames the chip makes sense of.

  /// The byte as the chip takes it.
  [[nodiscard]] Byte value_of(const ListedByte& byte) const;
};

class InterpretationVote {
 public:
  /// Among equals the earlier chip wins.
  explicit InterpretationVote(std::span<const ChipSpec* const> chips);

  void add(const ListedFrame& frame);
  [[nodiscard]] Interpretation best() const;

 private:
  struct Candidate {
    Interpretation as;
    const Inspector* judge;
    bool for_i2c;
    std::int64_t sensible_reversed = 0;
  };

  std::vector<std::unique_ptr<Chip>> chips_;
  std::vector<Candidate> candidates_;
  bool i2c_ = false;
  bool wide_address_ = false;
};

inline constexpr Rule kReversedListing = capture_rule(
    "The listed bytes are bit-reversed, since the analyser took the bits in the other order than the {0} "
    "does. They are turned round",
    "{1?An I²C decoder always takes the high bit first, so nothing is wrong|Set the analyser to take the "
    "{2?high bit (MSB)|low bit (LSB)} first. If it was, the firmware sends the wrong bit first}.",
    Code::BitOrder);

}  // namespace segscope
