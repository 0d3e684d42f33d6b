// The codes under which diagnostics are reported. They are public: docs/diagnostics.md describes each.
#pragma once

#include <bitset>

#include "base/enum_table.hpp"
#include "base/units.hpp"

// Each row has the enumerator, and then the other fields of CodeRow.
#define SEGSCOPE_CODES(ROW)                                       \
  ROW(Syntax, "syntax", Refusal, false)                           \
  ROW(AmbiguousNumber, "ambiguous-number", Refusal, false)        \
  ROW(UnknownName, "unknown-name", Refusal, false)                \
  ROW(Limit, "limit", Refusal, false)                             \
  ROW(BadCapture, "bad-capture", Refusal, false)                  \
  ROW(ExpectFailed, "expect-failed", Failure, false)              \
  ROW(ProgramError, "program-error", Refusal, false)              \
  ROW(UnknownCommand, "unknown-command", Protocol, true)          \
  ROW(ForbiddenDataMode, "forbidden-data-mode", Protocol, true)   \
  ROW(TestMode, "test-mode", Protocol, true)                      \
  ROW(InvalidAddress, "invalid-address", Protocol, true)          \
  ROW(AddressOverrun, "address-overrun", Protocol, true)          \
  ROW(FixedOverwrite, "fixed-overwrite", Protocol, true)          \
  ROW(ExtraBytes, "extra-bytes", Protocol, true)                  \
  ROW(PartialByte, "partial-byte", Protocol, true)                \
  ROW(FrameLength, "frame-length", Protocol, true)                \
  ROW(ReadOverrun, "read-overrun", Protocol, true)                \
  ROW(ReadWithoutCommand, "read-without-command", Protocol, true) \
  ROW(KeyShort, "key-short", Protocol, false)                     \
  ROW(BusContention, "bus-contention", Protocol, true)            \
  ROW(Nack, "nack", Protocol, true)                               \
  ROW(BusTimeout, "bus-timeout", Protocol, false)                 \
  ROW(UnknownRegister, "unknown-register", Protocol, true)        \
  ROW(ModeChanged, "mode-changed", Protocol, true)                \
  ROW(MissingStop, "missing-stop", Protocol, true)                \
  ROW(LowSampleRate, "low-sample-rate", Source, false)            \
  ROW(Glitch, "glitch", Source, false)                            \
  ROW(UndefinedLevel, "undefined-level", Source, false)           \
  ROW(ProgramStuck, "program-stuck", Source, false)               \
  ROW(ClockWidth, "clock-width", Timing, false)                   \
  ROW(ClockRate, "clock-rate", Timing, false)                     \
  ROW(StrobeWidth, "strobe-width", Timing, false)                 \
  ROW(SetupTime, "setup-time", Timing, false)                     \
  ROW(HoldTime, "hold-time", Timing, false)                       \
  ROW(ClockToStrobe, "clock-to-strobe", Timing, false)            \
  ROW(ReadWait, "read-wait", Timing, false)                       \
  ROW(FrameGap, "frame-gap", Timing, false)                       \
  ROW(EarlySample, "early-sample", Timing, false)                 \
  ROW(SlowEdge, "slow-edge", Timing, false)                       \
  ROW(DontCareBits, "dont-care-bits", Note, true)                 \
  ROW(WriteInReadMode, "write-in-read-mode", Note, true)          \
  ROW(UninitialisedRam, "uninitialised-ram", Note, true)          \
  ROW(DisplayOff, "display-off", Note, true)                      \
  ROW(ModeForcesOff, "mode-forces-off", Note, true)               \
  ROW(KeyNotScanned, "key-not-scanned", Note, false)              \
  ROW(ClockWithoutStrobe, "clock-without-strobe", Note, true)     \
  ROW(BitOrder, "bit-order", Note, false)                         \
  ROW(AssumedOn, "assumed-on", Note, false)                       \
  ROW(PartialCapture, "partial-capture", Note, false)             \
  ROW(CrossedChannels, "crossed-channels", Note, false)           \
  ROW(UnlitData, "unlit-data", Note, true)                        \
  ROW(OtherBoard, "other-board", Note, true)                      \
  ROW(KeyBlocked, "key-blocked", Note, false)                     \
  ROW(CommentedBytes, "commented-bytes", Note, false)             \
  ROW(OtherDevice, "other-device", Note, false)                   \
  ROW(InvertedLines, "inverted-lines", Note, false)               \
  ROW(AssumedChip, "assumed-chip", Note, false)                   \
  ROW(IdlePins, "idle-pins", Note, false)

namespace segscope {

#define SEGSCOPE_ENUMERATOR(id, ...) id,
enum class Code : std::uint16_t { SEGSCOPE_CODES(SEGSCOPE_ENUMERATOR) };
#undef SEGSCOPE_ENUMERATOR

enum class Category : Byte {
  Refusal,   ///< An error: the input cannot be run.
  Failure,   ///< An error: it ran, and a check failed.
  Protocol,  ///< A warning about the bytes or their framing.
  Timing,    ///< A warning about a time.
  Source,    ///< A warning about the capture or the program itself.
  Note,
};

struct CodeRow {
  const char* name;
  Category category;
  bool follows_garbling;  ///< Bytes that arrive garbled can bring it about.
};

#define SEGSCOPE_ROW(id, name, category, follows_garbling) {name, Category::category, follows_garbling},
inline constexpr CodeRow kCodes[] = {SEGSCOPE_CODES(SEGSCOPE_ROW)};
#undef SEGSCOPE_ROW

inline Names code_names() { return names_in(kCodes); }
constexpr const char* name_of(Code code) { return row_of(kCodes, code).name; }
constexpr Category category_of(Code code) { return row_of(kCodes, code).category; }
constexpr bool is_protocol_fault(Code code) { return category_of(code) == Category::Protocol; }
constexpr bool is_timing_fault(Code code) { return category_of(code) == Category::Timing; }

/// A set of codes.
class Codes {
 public:
  void add(Code code) { bits_[static_cast<std::size_t>(code)] = true; }
  [[nodiscard]] bool has(Code code) const { return bits_[static_cast<std::size_t>(code)]; }

 private:
  std::bitset<std::size(kCodes)> bits_;
};

}  // namespace segscope
