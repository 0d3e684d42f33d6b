#pragma once

#include <string>
#include <vector>

#include "base/names.hpp"
#include "base/units.hpp"

namespace segscope {

enum class Severity : Byte { Error, Warning, Note };

/// Grouped by severity, and in the order of code_names().
enum class Code : Byte {
  // Errors
  Syntax,
  AmbiguousNumber,
  UnknownName,
  Limit,
  BadCapture,
  ExpectFailed,
  // Protocol warnings
  UnknownCommand,
  ForbiddenDataMode,
  TestMode,
  InvalidAddress,
  AddressOverrun,
  FixedOverwrite,
  ExtraBytes,
  PartialByte,
  ReadOverrun,
  ReadWithoutCommand,
  KeyShort,
  BusContention,
  Nack,
  BusTimeout,
  UnknownRegister,
  ModeChanged,
  MissingStop,
  // Timing warnings
  ClockWidth,
  ClockRate,
  StrobeWidth,
  SetupTime,
  HoldTime,
  ClockToStrobe,
  ReadWait,
  FrameGap,
  EarlySample,
  SlowEdge,
  // Notes
  DontCareBits,
  WriteInReadMode,
  UninitialisedRam,
  DisplayOff,
  ModeForcesOff,
  KeyNotScanned,
  ClockWithoutStrobe,
  BitOrder,
  AssumedOn,
  PartialCapture,
  CrossedChannels,
};

Names code_names();
std::string name_of(Code code);
const char* name_of(Severity severity);
Severity severity_of(Code code);

/// The parts of a datasheet. Each is also an anchor on the chip's page, under the name from name_of().
enum class Topic : Byte { Pins, Commands, Ram, Keys, Bus, Timing, Touch };
inline constexpr int kTopicCount = 7;
const char* name_of(Topic topic);

/// A place in a script. Line and column count from 1, in characters; line 0 means no place.
struct Place {
  int line = 0;
  int column = 0;
  int length = 0;
};

struct Diagnostic {
  Code code = Code::Syntax;
  Place place;
  Nanos time = 0;
  std::int64_t count = 1;
  std::string message;
  std::string hint;
  std::string source;
  std::string link;            ///< The page that explains it, relative to the site's root.
  bool in_board_file = false;  ///< `place` is in a separate board description, not in the script.
};

using Diagnostics = std::vector<Diagnostic>;

bool has_severity(const Diagnostics& diagnostics, Severity severity);

}  // namespace segscope
