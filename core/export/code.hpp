// Writes a script as a program for a microcontroller. What differs between languages is a Language.
#pragma once

#include "script/script.hpp"

namespace segscope {

/// Every string is a format() pattern; a note gives its arguments. A pattern may hold several lines.
struct Language {
  const char* comment;
  const char* indent;
  /// What the code suggests for the first lines of the bus. Later ones count up from `more_pins`.
  std::array<int, 8> pin_numbers;
  int more_pins;
  bool snake_case;

  /// The helpers. A line that starts with `<a b>` is kept only if the script needs both a and b; they are
  /// listed in needs_of(). {0}: the chip. {1}, {2}, {3}: the strobe, clock and data pins. {4}: half a clock,
  /// and {5}: the pause after a frame, in µs. {6}: 1 if the high bit goes first. {7}: the longest read.
  /// With several chips, the helpers look those up in the table that `<chips>` stands for.
  const char* helpers;
  const char* declare_pin;  ///< Name, number.
  /// Strobe, clock and data pins; then 1 or 0 for: high bit first, ACK, the chip ACKs reads, it stretches the
  /// clock; then the pause after a frame in µs, with 1 or 0 for "only listens" if any chip does; and the id.
  const char* declare_chip;
  const char* no_pin;
  const char* clocked_port;   ///< Name, clock pin, data pin, bits, half a clock in µs.
  const char* parallel_port;  ///< Name, its pins from the lowest bit up.

  const char* begin_script;
  int script_depth;
  const char* begin_loop;
  const char* no_loop;

  const char* send_frame;   ///< The bytes.
  const char* write_bytes;  ///< The bytes.
  const char* write_bits;   ///< Byte, count.
  const char* read_bytes;   ///< Count.
  const char* read_port;    ///< Name.
  const char* print_reply;
  const char* begin_frame;
  const char* restart;
  const char* end_frame;
  const char* wait_ms;
  const char* wait_us;
  const char* set_half_clock;
  const char* set_order;
  const char* use_chips;    ///< The indexes of the chips, with the first of them first.
  const char* drive_pin;    ///< Pin, level.
  const char* release_pin;  ///< Pin.

  const char* repeat;  ///< Count, depth.
  const char* branch;  ///< Guard, index, operator, byte.
  const char* guard;   ///< Index: that the reply has such a byte.
  const char* otherwise;
  const char* end_block;
  const char* empty_block;
};

extern const Language kArduino;
extern const Language kMicroPython;

/// The script must have no errors.
std::string script_code(const Script& script, const Language& language);

}  // namespace segscope
