// What has happened to one chip, for the remarks on the run as a whole. It is no part of the chip's state.
#pragma once

#include <bitset>
#include <optional>

#include "signal/ram.hpp"
#include "signal/trace.hpp"

namespace segscope {

/// How often something happened, and where and when it first did.
struct Occurrences {
  std::int64_t count = 0;
  Origin origin;
  Nanos time = 0;
  Byte value = 0;

  void add(const Origin& where, Nanos when, Byte what = 0) {
    if (count++ == 0) *this = {1, where, when, what};
  }
  [[nodiscard]] Occurrences first() const { return {1, origin, time, value}; }
};

/// A bit for each 7-bit address of a two-wire bus.
using Addresses = std::bitset<128>;

struct History {
  /// The last write to each RAM address, and the last write to any.
  std::array<Origin, kMaxRam> written;
  Origin last_written;
  /// The last write to the data registers while they were switched to something other than display RAM.
  std::optional<Origin> last_diverted;
  Origin mode_set;
  std::optional<Origin> last_switched;
  /// The last display control byte, with its on bit set; -1 if a side effect last switched the display.
  int switching_on = -1;
  bool was_ever_on = false;

  std::int64_t frames = 0;
  /// How many frames a working driver might have sent: as they came, and bit-reversed.
  std::int64_t sensible_frames = 0;
  std::int64_t sensible_reversed_frames = 0;
  /// The first bytes of the frames that made sense.
  std::bitset<256> sensible_commands;
  /// Commands that make sense only bit-reversed.
  Occurrences reversed;

  /// Rises of the clock outside any frame.
  Occurrences idle_clocks;
  bool idle_after_a_frame = false;

  /// Transfers to addresses that are not the chip's.
  Occurrences answered_transfers;
  Addresses answered;
  Addresses unanswered;

  /// The word that a shift register last latched.
  Bytes latched;

  /// Keys that a read came too early for, and which of them were down.
  Keys missed = 0;
  Keys missed_down = 0;
};

}  // namespace segscope
