#include "base/diagnostic.hpp"

#include <algorithm>

namespace segscope {
namespace {

enum class CodeKind : Byte {
  Refusal,   ///< An error: the input cannot be run.
  Failure,   ///< An error: it ran, and a check failed.
  Protocol,  ///< A warning about the bytes or their framing.
  Timing,    ///< A warning about a time.
  Source,    ///< A warning about the capture or the program itself.
  Remark,    ///< A note.
};

struct CodeRow {
  Code value;
  const char* name;
  CodeKind kind;
};

constexpr CodeRow kCodes[] = {
    {Code::Syntax, "syntax", CodeKind::Refusal},
    {Code::AmbiguousNumber, "ambiguous-number", CodeKind::Refusal},
    {Code::UnknownName, "unknown-name", CodeKind::Refusal},
    {Code::Limit, "limit", CodeKind::Refusal},
    {Code::BadCapture, "bad-capture", CodeKind::Refusal},
    {Code::ExpectFailed, "expect-failed", CodeKind::Failure},
    {Code::ProgramError, "program-error", CodeKind::Refusal},
    {Code::UnknownCommand, "unknown-command", CodeKind::Protocol},
    {Code::ForbiddenDataMode, "forbidden-data-mode", CodeKind::Protocol},
    {Code::TestMode, "test-mode", CodeKind::Protocol},
    {Code::InvalidAddress, "invalid-address", CodeKind::Protocol},
    {Code::AddressOverrun, "address-overrun", CodeKind::Protocol},
    {Code::FixedOverwrite, "fixed-overwrite", CodeKind::Protocol},
    {Code::ExtraBytes, "extra-bytes", CodeKind::Protocol},
    {Code::PartialByte, "partial-byte", CodeKind::Protocol},
    {Code::ReadOverrun, "read-overrun", CodeKind::Protocol},
    {Code::ReadWithoutCommand, "read-without-command", CodeKind::Protocol},
    {Code::KeyShort, "key-short", CodeKind::Protocol},
    {Code::BusContention, "bus-contention", CodeKind::Protocol},
    {Code::Nack, "nack", CodeKind::Protocol},
    {Code::BusTimeout, "bus-timeout", CodeKind::Protocol},
    {Code::UnknownRegister, "unknown-register", CodeKind::Protocol},
    {Code::ModeChanged, "mode-changed", CodeKind::Protocol},
    {Code::MissingStop, "missing-stop", CodeKind::Protocol},
    {Code::LowSampleRate, "low-sample-rate", CodeKind::Source},
    {Code::Glitch, "glitch", CodeKind::Source},
    {Code::UndefinedLevel, "undefined-level", CodeKind::Source},
    {Code::ProgramStuck, "program-stuck", CodeKind::Source},
    {Code::ClockWidth, "clock-width", CodeKind::Timing},
    {Code::ClockRate, "clock-rate", CodeKind::Timing},
    {Code::StrobeWidth, "strobe-width", CodeKind::Timing},
    {Code::SetupTime, "setup-time", CodeKind::Timing},
    {Code::HoldTime, "hold-time", CodeKind::Timing},
    {Code::ClockToStrobe, "clock-to-strobe", CodeKind::Timing},
    {Code::ReadWait, "read-wait", CodeKind::Timing},
    {Code::FrameGap, "frame-gap", CodeKind::Timing},
    {Code::EarlySample, "early-sample", CodeKind::Timing},
    {Code::SlowEdge, "slow-edge", CodeKind::Timing},
    {Code::DontCareBits, "dont-care-bits", CodeKind::Remark},
    {Code::WriteInReadMode, "write-in-read-mode", CodeKind::Remark},
    {Code::UninitialisedRam, "uninitialised-ram", CodeKind::Remark},
    {Code::DisplayOff, "display-off", CodeKind::Remark},
    {Code::ModeForcesOff, "mode-forces-off", CodeKind::Remark},
    {Code::KeyNotScanned, "key-not-scanned", CodeKind::Remark},
    {Code::ClockWithoutStrobe, "clock-without-strobe", CodeKind::Remark},
    {Code::BitOrder, "bit-order", CodeKind::Remark},
    {Code::AssumedOn, "assumed-on", CodeKind::Remark},
    {Code::PartialCapture, "partial-capture", CodeKind::Remark},
    {Code::CrossedChannels, "crossed-channels", CodeKind::Remark},
    {Code::UnlitData, "unlit-data", CodeKind::Remark},
    {Code::OtherBoard, "other-board", CodeKind::Remark},
    {Code::KeyBlocked, "key-blocked", CodeKind::Remark},
    {Code::CommentedBytes, "commented-bytes", CodeKind::Remark},
    {Code::OtherDevice, "other-device", CodeKind::Remark},
    {Code::InvertedLines, "inverted-lines", CodeKind::Remark},
    {Code::AssumedChip, "assumed-chip", CodeKind::Remark},
    {Code::IdlePins, "idle-pins", CodeKind::Remark},
};
static_assert(is_in_enum_order(kCodes));
static_assert(std::size(kCodes) <= 8 * sizeof(Codes));

constexpr Named<Severity> kSeverities[] = {
    {Severity::Error, "error"}, {Severity::Warning, "warning"}, {Severity::Note, "note"}};
static_assert(is_in_enum_order(kSeverities));

}  // namespace

Names code_names() { return names_in(kCodes); }
const char* name_of(Code code) { return row_of(kCodes, code).name; }
const char* name_of(Severity severity) { return row_of(kSeverities, severity).name; }
bool is_protocol_fault(Code code) { return row_of(kCodes, code).kind == CodeKind::Protocol; }
bool is_timing_fault(Code code) { return row_of(kCodes, code).kind == CodeKind::Timing; }

Severity Diagnostic::severity() const {
  const CodeKind kind = row_of(kCodes, code).kind;
  if (kind == CodeKind::Refusal || kind == CodeKind::Failure) return Severity::Error;
  return (kind == CodeKind::Remark && !did_harm) || harmless ? Severity::Note : Severity::Warning;
}

bool has_severity(const Diagnostics& diagnostics, Severity severity) {
  return std::any_of(diagnostics.begin(), diagnostics.end(),
                     [&](const Diagnostic& found) { return found.severity() == severity; });
}

bool was_refused(const Diagnostics& diagnostics) {
  return std::any_of(diagnostics.begin(), diagnostics.end(), [](const Diagnostic& found) {
    return row_of(kCodes, found.code).kind == CodeKind::Refusal;
  });
}

}  // namespace segscope
