// Finds a chip's bus among a capture's channels by behaviour: the model listens to each likely wiring.
#pragma once

#include "chip/chip_spec.hpp"
#include "discovery/edge_order.hpp"
#include "discovery/survey.hpp"

namespace segscope {

/// What a chip made of one wiring.
struct Trial {
  ChannelMap map;
  int chain = 1;  ///< How many chips the frames are for.
  std::int64_t frames = 0;
  std::int64_t sensible = 0;  ///< Frames that a driver for this chip would send, in the better bit order.
  std::int64_t clean = 0;     ///< Frames that drew no protocol warning.
  bool reversed = false;      ///< The better bit order is not the chip's.
  bool convincing = false;
  /// It has more than one command. Any signal that repeats may happen to spell a single one.
  bool varied = false;
  std::int64_t broken = 0;   ///< Frames that end inside a byte.
  std::int64_t foreign = 0;  ///< Whole frames for other devices. They are not among `frames`.
  RamAddresses written = 0;
  /// When the traffic starts, if there is noise before it; else 0. The noise is not among `frames`.
  Nanos noise_until = 0;
  EdgeOrder order;
  Value first_fault;  ///< The message of the first protocol warning.

  [[nodiscard]] std::int64_t score() const { return sensible + clean; }
  /// Nearly all of it is right, and it is too much to be chance.
  [[nodiscard]] bool is_strong() const {
    return convincing && !reversed && sensible >= 2 && std::min(sensible, clean) * 10 >= frames * 8;
  }
};

/// How many chained chips most frames on these channels are for.
int chain_length(const ChipSpec& chip, const Survey& survey, const ChannelMap& map);

Trial try_wiring(const ChipSpec& chip, const Survey& survey, const ChannelMap& map);

/// The convincing wirings that keep the lines set in `given`, best first.
std::vector<Trial> find_wirings(const ChipSpec& chip, const Survey& survey, const ChannelMap& given);

/// The 7-bit addresses that were answered, if two of the channels carry sound I²C.
Bytes answered_addresses(const Survey& survey);

}  // namespace segscope
