// A script as a flat list of operations.
#pragma once

#include "board/board.hpp"

namespace segscope {

inline constexpr std::size_t kMaxScriptBytes = std::size_t{4} << 20U;
inline constexpr std::size_t kMaxNesting = 32;
inline constexpr std::int64_t kMaxEdges = 50'000'000;

/// The times that `timing NAME` sets, in the order of kSettingNames.
enum class Setting : Byte {
  Period,
  Pulse,
  Setup,
  Hold,
  Twait,
  Sample,
  StrobeLag,
  StartSetup,
  StartHold,
  Gap,
  SidePeriod,
  SidePulse,
  Count
};
inline constexpr const char* kSettingNames =
    "period pulse setup hold twait sample strobe-lag start-setup start-hold gap touch-period touch-pulse";

enum class Test : Byte { AnyBits, Equal, Different };

/// In the order of Expectation::Kind.
inline constexpr const char* kExpectationNames = "ram read text leds display duty pin state diagnostic clean";

struct Expectation {
  enum class Kind : Byte { Memory, Read, Text, Leds, Display, Duty, Pin, State, Diagnostic, Clean };
  Kind kind = Kind::Clean;
  int subject = 0;  ///< An address, a line or a Code.
  int value = 0;
  Bytes bytes;
  std::string text;
  Names names;
};

struct Op {
  enum class Kind : Byte {
    Open,   ///< `flag`: the frame reads.
    Write,  ///< `value`, cut to `arg` bits, `amount` times.
    Read,   ///< `amount` bytes. `flag`: it continues the read before. `arg`: another continues it.
    Restart,
    Close,
    Wait,      ///< `amount` nanoseconds.
    Key,       ///< The Keys in `amount`. `flag`: down.
    Text,      ///< `link` indexes Program::texts.
    ReadSide,  ///< `arg` indexes ChipSpec::side_ports.
    Timing,    ///< Setting `arg` becomes `amount`.
    Order,     ///< `flag`: high bit first.
    AckHigh,   ///< `flag`.
    PullUp,    ///< The Pins in `value` rise in `amount`; 0 is ideal.
    Pin,       ///< Line `arg` gets Drive `value`.
    Repeat,    ///< `amount` times. `link` is its End.
    Loop,      ///< `link` is its End.
    If,        ///< Test `arg` of read byte `amount` against `value`. `link` is its Else or End.
    Else,      ///< `link` is its End.
    End,       ///< `link` is its Repeat, Loop or If.
    Expect,    ///< `link` indexes Program::expectations.
  };

  Kind kind;
  Place place;
  std::int64_t amount = 0;
  Byte value = 0;
  Byte arg = 0;
  bool flag = false;
  int link = 0;
};

struct Exercise {
  std::string task;
  std::string hint;
  int answer_line = 0;  ///< The line of `answer`, or 0.
  int end_line = 0;     ///< The line of its `end`.
};

struct Program {
  Board board;
  PowerOn power_on;
  std::vector<Op> ops;
  Names texts;
  std::vector<Expectation> expectations;
  Exercise exercise;
  bool names_chip = false;
  bool names_board = false;
  std::string defined_board;  ///< The name of the board that the script describes.
  /// With any error there are no operations.
  Diagnostics errors;
};

}  // namespace segscope
