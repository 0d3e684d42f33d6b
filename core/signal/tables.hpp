// The rows that a datasheet is made of. The model, the checker, the inspector and the site all read these.
#pragma once

#include <array>
#include <span>

#include "diagnostics/echoes.hpp"
#include "signal/pins.hpp"

namespace segscope {

/// Where a datasheet covers each Topic, such as "§5.2".
struct Sections {
  const char* pins;
  const char* commands;
  const char* ram;
  const char* keys;
  const char* bus;
  const char* timing;
  const char* touch = nullptr;  ///< For a chip whose touch pads are not covered with its keys.

  [[nodiscard]] constexpr const char* of(Topic topic) const {
    switch (topic) {
      case Topic::Pins: return pins;
      case Topic::Commands: return commands;
      case Topic::Ram: return ram;
      case Topic::Keys: return keys;
      case Topic::Bus: return bus;
      case Topic::Timing: return timing;
      case Topic::Touch: break;
    }
    return touch != nullptr ? touch : keys;
  }
};

/// A shortest allowed time. With Code::ClockRate it is a period, and is shown as a frequency.
struct TimingLimit {
  Code code = Code::ClockWidth;
  const char* symbol = "";  ///< As the datasheet prints it.
  const char* name = "";
  Nanos minimum = 0;
  const char* setting = "";  ///< The NAME of the `timing NAME` statement that sets this time.
  const char* traffic = "";  ///< Script lines that put the limit to work.
  const char* note = nullptr;
  bool assumed = false;
  Topic topic = Topic::Timing;
};

inline constexpr TimingLimit kNoLimit{};

/// A rule for a time that is under its TimingLimit, whose code and topic it takes. Recorder::violate() has
/// the arguments.
constexpr Rule timing_rule(const char* hint,
                           const char* message = "{0} ({1}) is {2}; the minimum is {3}{4? ({4})}") {
  return {.message = message, .hint = hint, .fixers = {Fixer::MeetLimit}};
}

/// Bits `high` down to `low` of a byte.
struct Field {
  int high;
  int low;
  const char* name;
  /// The meaning of each value, split by '|'. Null for a plain number.
  const char* values = nullptr;
};

struct ChipSpec;

/// One kind of byte that a chip takes or sends.
struct ByteFormat {
  enum class Kind : Byte {
    Command,  ///< Described by its fields.
    Ram,      ///< Lands in display RAM; the byte's `arg` is the address.
    KeyBits,  ///< A bit for each key; `arg` is its index in the read.
    KeyCode,  ///< Key data described by its fields.
    Ignored,
  };

  Kind kind = Kind::Command;
  const char* name = "";
  /// What the byte says. {0} is the byte in hex, {1} its `arg` in hex, and {2} onwards the fields' meanings.
  const char* summary = "";
  std::span<const Field> fields{};
  Topic topic = Topic::Commands;
  /// Script lines that show it at work, split by '|'.
  const char* samples = "";
  /// It only leads up to the next byte, whose summary then stands for both.
  bool introduces = false;
  /// For key data: the keys that it reports as down.
  Keys (*keys)(const ChipSpec& chip, int arg, Byte value) = nullptr;
};

inline constexpr ByteFormat kIgnoredByte{
    .kind = ByteFormat::Kind::Ignored, .name = "ignored", .summary = "ignored"};
inline constexpr ByteFormat kRamByte{
    .kind = ByteFormat::Kind::Ram, .name = "display data", .summary = "to address {1}H", .topic = Topic::Ram};

struct Meaning {
  const ByteFormat* format = &kIgnoredByte;
  int arg = 0;
};

}  // namespace segscope
