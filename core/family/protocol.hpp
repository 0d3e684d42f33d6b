#pragma once

#include "family/family.hpp"

namespace segscope {

/// A chip leaves out the limits that its datasheet does not give.
struct ProtocolLimits {
  const TimingLimit* clock_width = &kNoLimit;
  const TimingLimit* clock_period = &kNoLimit;
  const TimingLimit* read_period = &kNoLimit;
  const TimingLimit* setup = &kNoLimit;
  const TimingLimit* hold = &kNoLimit;
  const TimingLimit* read_wait = &kNoLimit;
  const TimingLimit* strobe_width = &kNoLimit;
  const TimingLimit* clock_to_strobe = &kNoLimit;
  /// From the strobe's rise to the next rise of the clock.
  const TimingLimit* strobe_to_clock = &kNoLimit;
  const TimingLimit* start_setup = &kNoLimit;
  /// From the edge that opens a frame to its first clock.
  const TimingLimit* start_hold = &kNoLimit;
  const TimingLimit* stop_setup = &kNoLimit;
  const TimingLimit* stop_hold = &kNoLimit;
};

/// How one chip talks on its family's bus. The pins index ChipSpec::lines, and -1 is a pin that it lacks.
struct Protocol {
  const Family* family = nullptr;
  /// Chips whose protocols have the same name can share a clock.
  const char* name = "";
  int strobe = -1;
  int clock = 0;
  int data = 1;
  int data_out = -1;  ///< Feeds the next chip of a chain.
  bool msb_first = false;
  /// How many bits the chip takes at once.
  int word_bits = 8;
  /// The shift register also follows the clock while the strobe is high.
  bool shifts_unselected = false;
  /// A ninth clock follows each byte, in which the chip pulls the data line low.
  bool ack = false;
  /// The chip, not the host, answers the ninth clock of a byte that the chip sent.
  bool chip_acks_reads = false;
  bool repeated_start = false;
  /// For a chip that may share its bus: what to say of a first byte, {0}, that is no device's.
  const Rule* wrong_address = nullptr;
  int address = -1;           ///< The byte that starts a write, for a chip with only one.
  Nanos stretch = 0;          ///< How long the chip holds the clock low after each ACK.
  Nanos timeout = 0;          ///< How long a transfer to it may go without CLK↓; 0 for ever.
  Nanos pull_delay = 100;     ///< From CLK↓ until the chip's 0 is on the line.
  Nanos release_delay = 300;  ///< The same for a 1.
  bool delays_assumed = false;
  Nanos default_period = 2 * kMicro;  ///< The host's clock until a script sets it.
  /// The clock that the usual module needs, where that is slower. Exported code uses it.
  Nanos module_period = 0;
  ProtocolLimits limits{};

  /// The pin whose edges open and close a frame.
  [[nodiscard]] constexpr int framing_pin() const { return family->traits.frames_on_data ? data : strobe; }
  /// The pins that a host drives.
  [[nodiscard]] constexpr Pins bus_pins() const { return pin(strobe) | pin(clock) | pin(data); }
  /// The pins that several chips usually have on the same lines: each needs only its own framing line.
  [[nodiscard]] constexpr Pins shared_pins() const { return bus_pins() & ~pin(framing_pin()); }
  [[nodiscard]] constexpr bool has_pin(int line) const { return (bus_pins() & pin(line)) != 0; }
  [[nodiscard]] constexpr int word_bytes() const { return word_bits / 8; }
  [[nodiscard]] constexpr bool chains() const { return data_out >= 0; }
};

/// A second, read-only port, which a script reads with `read NAME`.
struct SidePort {
  const char* name;
  int clock;  ///< -1 for a parallel port, whose `bits` lines start at `data`.
  int data;
  int bits;       ///< A clocked port sends them lowest first.
  int strap;      ///< The one of ChipSpec::straps that selects this port,
  bool grounded;  ///< and whether it does so when grounded or when open.
  Nanos default_period = 0;
  const ByteFormat* format = nullptr;  ///< What a parallel port's value means.
};

}  // namespace segscope
