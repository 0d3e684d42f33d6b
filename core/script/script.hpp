// A script as a flat list of operations.
#pragma once

#include "bus/circuit.hpp"

namespace segscope {

inline constexpr std::size_t kMaxScriptBytes = std::size_t{4} << 20U;
inline constexpr std::size_t kMaxNesting = 32;
inline constexpr std::int64_t kMaxEdges = 50'000'000;

/// The times that `timing NAME` sets.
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
};
inline constexpr Named<Setting> kSettings[] = {{Setting::Period, "period"},
                                               {Setting::Pulse, "pulse"},
                                               {Setting::Setup, "setup"},
                                               {Setting::Hold, "hold"},
                                               {Setting::Twait, "twait"},
                                               {Setting::Sample, "sample"},
                                               {Setting::StrobeLag, "strobe-lag"},
                                               {Setting::StartSetup, "start-setup"},
                                               {Setting::StartHold, "start-hold"},
                                               {Setting::Gap, "gap"},
                                               {Setting::SidePeriod, "touch-period"},
                                               {Setting::SidePulse, "touch-pulse"}};
static_assert(is_in_enum_order(kSettings));

enum class Test : Byte { AnyBits, Equal, Different };
inline constexpr Named<Test> kTests[] = {{Test::AnyBits, "&"}, {Test::Equal, "=="}, {Test::Different, "!="}};
static_assert(is_in_enum_order(kTests));

inline constexpr Named<Drive> kDrives[] = {{Drive::Low, "0"}, {Drive::High, "1"}, {Drive::Released, "z"}};
static_assert(is_in_enum_order(kDrives));

struct Expectation {
  enum class Kind : Byte { Memory, Read, Text, Leds, Display, Duty, Pin, State, Diagnostic, Clean };
  Kind kind = Kind::Clean;
  int module = 0;
  int subject = 0;  ///< An address, a line of the bus or a Code.
  int value = 0;
  Bytes bytes;
  std::string text;
  Names names;
};

struct ExpectationRow {
  Expectation::Kind value;
  const char* name;
  const char* usage;
};
inline constexpr ExpectationRow kExpectations[] = {
    {Expectation::Kind::Memory, "ram", "expect ram 00 3F 06"},
    {Expectation::Kind::Read, "read", "expect read 01 00"},
    {Expectation::Kind::Text, "text", "expect text \"12.34\""},
    {Expectation::Kind::Leds, "leds", "expect leds LED1"},
    {Expectation::Kind::Display, "display", "expect display on"},
    {Expectation::Kind::Duty, "duty", "expect duty 14"},
    {Expectation::Kind::Pin, "pin", "expect pin BZ 1"},
    {Expectation::Kind::State, "state", "expect state mode 3"},
    {Expectation::Kind::Diagnostic, "diagnostic", "expect diagnostic read-wait"},
    {Expectation::Kind::Clean, "clean", "expect clean"}};
static_assert(is_in_enum_order(kExpectations));

struct Op {
  enum class Kind : Byte {
    Open,   ///< `flag`: the frame reads.
    Write,  ///< `value`, cut to `arg` bits, `amount` times.
    Read,   ///< `amount` bytes. `flag`: it continues the read before. `arg`: another continues it.
    Restart,
    Close,
    Wait,      ///< `amount` nanoseconds.
    Key,       ///< The Keys in `amount`, on `modules`. `flag`: down.
    Text,      ///< `link` indexes Script::texts.
    ReadSide,  ///< `arg` indexes ChipSpec::side_ports.
    Timing,    ///< Setting `arg` becomes `amount`.
    Order,     ///< `flag`: high bit first.
    AckHigh,   ///< `flag`.
    PullUp,    ///< Line `arg` of the bus rises in `amount`; 0 is ideal.
    Pin,       ///< Line `arg` of the bus gets Drive `value`.
    Use,       ///< Frames now go to `modules`, of which `arg` was named first.
    Repeat,    ///< `amount` times. `link` is its End.
    Loop,      ///< `link` is its End.
    If,        ///< Test `arg` of read byte `amount` against `value`. `link` is its Else or End.
    Else,      ///< `link` is its End.
    End,       ///< `link` is its Repeat, Loop or If.
    Expect,    ///< `link` indexes Script::expectations.
  };

  Kind kind;
  Place place;
  std::int64_t amount = 0;
  Byte value = 0;
  Byte arg = 0;
  bool flag = false;
  int link = 0;
  /// For Open, Text and ReadSide, the chips that may be in use here.
  Modules modules = 1;
};

struct Exercise {
  std::string task;
  std::string hint;
  int answer_line = 0;  ///< The line of `answer`, or 0.
  int end_line = 0;     ///< The line of its `end`.
};

struct Script {
  std::string text;  ///< As decoded from the file.
  Circuit circuit;
  std::vector<Op> ops;
  Names texts;
  std::vector<Expectation> expectations;
  Exercise exercise;
  // Of the first chip.
  bool names_chip = false;
  bool names_board = false;
  std::string defined_board;  ///< The name of the board that the script describes.
  /// With any error there are no operations.
  Diagnostics errors;
};

}  // namespace segscope
