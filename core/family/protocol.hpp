#pragma once

#include "signal/tables.hpp"

namespace segscope {

struct ProtocolLimits {
  const TimingLimit* clock_width = &kNoLimit;
  const TimingLimit* clock_period = &kNoLimit;
  const TimingLimit* read_period = &kNoLimit;
  const TimingLimit* setup = &kNoLimit;
  const TimingLimit* hold = &kNoLimit;
  const TimingLimit* read_wait = &kNoLimit;
  const TimingLimit* strobe_width = &kNoLimit;
  const TimingLimit* clock_to_strobe = &kNoLimit;
  const TimingLimit* start_setup = &kNoLimit;
  const TimingLimit* start_hold = &kNoLimit;
  const TimingLimit* stop_setup = &kNoLimit;
  const TimingLimit* stop_hold = &kNoLimit;
};

/// How a chip talks on its bus. `strobe`, `clock` and `data` index ChipSpec::lines.
/// With a strobe line it is three-wire; without, START and STOP frame it.
struct Protocol {
  const char* name = "";
  int strobe = -1;
  int clock = 0;
  int data = 1;
  bool msb_first = false;
  /// A ninth clock follows each byte, in which the chip pulls the data line low.
  bool ack = false;
  /// The chip, not the host, answers the ninth clock of a byte that the chip sent.
  bool chip_acks_reads = false;
  bool repeated_start = false;
  /// For a chip that may share its bus: what to say of a first byte, {0}, that nobody answers.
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

  [[nodiscard]] constexpr bool three_wire() const { return strobe >= 0; }
  [[nodiscard]] constexpr const char* opening() const {
    return three_wire() ? "STB goes from high to low" : "data falls while the clock is high";
  }
  [[nodiscard]] constexpr bool has_pin(int line) const {
    return line == strobe || line == clock || line == data;
  }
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
