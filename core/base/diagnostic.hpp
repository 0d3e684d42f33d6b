#pragma once

#include <string>
#include <vector>

#include "base/enum_table.hpp"
#include "base/units.hpp"

namespace segscope {

enum class Severity : Byte { Error, Warning, Note };

/// diagnostic.cpp has the name and the kind of each.
enum class Code : Byte {
  // Errors
  Syntax,
  AmbiguousNumber,
  UnknownName,
  Limit,
  BadCapture,
  ExpectFailed,
  ProgramError,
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
  // Warnings about the source
  LowSampleRate,
  Glitch,
  UndefinedLevel,
  ProgramStuck,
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
  UnlitData,
  OtherBoard,
  KeyBlocked,
  CommentedBytes,
  OtherDevice,
  InvertedLines,
  AssumedChip,
  IdlePins,
};

/// A bit for each code.
using Codes = std::uint64_t;
constexpr Codes code_bit(Code code) { return Codes{1} << static_cast<Byte>(code); }

Names code_names();
const char* name_of(Code code);
const char* name_of(Severity severity);
/// Whether the code says that the bytes or their framing are wrong, as opposed to their timing.
bool is_protocol_fault(Code code);
bool is_timing_fault(Code code);

/// The parts of a datasheet. Each name is also an anchor on the chip's page.
enum class Topic : Byte { Pins, Commands, Ram, Keys, Bus, Timing, Touch };
inline constexpr Named<Topic> kTopics[] = {
    {Topic::Pins, "pins"}, {Topic::Commands, "commands"}, {Topic::Ram, "ram"},    {Topic::Keys, "keys"},
    {Topic::Bus, "bus"},   {Topic::Timing, "timing"},     {Topic::Touch, "touch"}};
static_assert(is_in_enum_order(kTopics));
constexpr const char* name_of(Topic topic) { return row_of(kTopics, topic).name; }

/// A place in a script. Line and column count from 1, in characters; line 0 means no place.
struct Place {
  int line = 0;
  int column = 0;
  int length = 0;
};

/// Replaces the characters at `place`, which may run over line ends; a line end counts as one character.
struct Edit {
  Place place;
  std::string text;
};

/// A change to a script that cures a diagnostic. Its edits do not overlap, and all refer to the text before
/// them.
struct Fix {
  std::string title;
  std::vector<Edit> edits;
  /// It picks one of several readings, or another chip or board, so only a person may apply it.
  bool is_a_choice = false;
};

struct TimingLimit;

/// Tells apart the faults that share a code but not a cure.
enum class Cause : Byte {
  Usual,
  OtherRegisters,  ///< The data went to other registers than the display's.
  OddAddress,      ///< A digit went to an address between the digits.
  OutsideMode,     ///< The chip's mode does not drive these bits.
  WroteOverReply,  ///< The host sent bytes where the chip was sending.
};

/// What the finder of a fault knew that its cure needs. Each kind of fault fills in what it has.
struct Clue {
  int op = -1;  ///< The source's operation at the time.
  Cause cause = Cause::Usual;
  const TimingLimit* limit = nullptr;
  int better_byte = -1;
  Nanos time_needed = 0;
  std::string unknown_word;
  Names nearest_words;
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
  std::string file;            ///< The file that `place` is in, for a source that has several.
  std::string chip_id;         ///< The chip that it is about, on a bus with several.
  int module = 0;              ///< That chip's index on the bus.
  bool harmless = false;       ///< A warning's cause did no harm here, so this is only a note.
  bool did_harm = false;       ///< A note's cause broke rules here, so this is a warning.
  bool withdrawn = false;      ///< What came later showed it to be no fault.
  Clue clue;
  std::vector<Fix> fixes;  ///< Best first. Only advise() adds them.

  [[nodiscard]] Severity severity() const;
};

using Diagnostics = std::vector<Diagnostic>;

bool has_severity(const Diagnostics& diagnostics, Severity severity);
/// Whether the input could not be read or was refused. A failed check leaves a result.
bool was_refused(const Diagnostics& diagnostics);

}  // namespace segscope
