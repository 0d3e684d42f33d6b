#include "bus/echoes.hpp"

#include <numeric>

namespace segscope {
namespace {

/// Whether bytes that arrived garbled can bring this about.
bool follows_from_wrong_bytes(Code code) {
  return (is_protocol_fault(code) && code != Code::KeyShort && code != Code::BusTimeout) ||
         code == Code::DontCareBits || code == Code::WriteInReadMode || code == Code::UninitialisedRam ||
         code == Code::DisplayOff || code == Code::ModeForcesOff || code == Code::ClockWithoutStrobe ||
         code == Code::UnlitData || code == Code::OtherBoard;
}

bool is_echo(const Diagnostic& echo, const Diagnostic& cause) {
  if (echo.module != cause.module) return false;
  const bool later = echo.time >= cause.time;
  // A repeated diagnostic has the time of its first occurrence only, so the line is the better guide.
  const bool same_frame = cause.place.line != 0 ? echo.place.line == cause.place.line
                                                : later && echo.time - cause.time < 10 * kMilli;
  if (echo.code == cause.code) {
    if (cause.code == Code::BusContention)
      return echo.harmless && !cause.harmless && (same_frame || cause.place.line == 0);
    return cause.code == Code::SlowEdge || cause.code == Code::ClockWithoutStrobe;
  }
  switch (cause.code) {
    // One frame that makes sense reversed may do so by chance.
    case Code::BitOrder:
      return cause.count > 1 && follows_from_wrong_bytes(echo.code) && echo.code != Code::PartialByte;
    case Code::SlowEdge:
      return follows_from_wrong_bytes(echo.code) ? later || same_frame : echo.code == Code::BitOrder;
    case Code::BusTimeout:
      return later && (echo.code == Code::Nack || echo.code == Code::PartialByte ||
                       echo.code == Code::ClockWithoutStrobe);
    case Code::ReadWithoutCommand: return same_frame && follows_from_wrong_bytes(echo.code);
    case Code::MissingStop:
      if (echo.code == Code::WriteInReadMode) return later && !cause.harmless;
      return same_frame && (echo.code == Code::ReadOverrun || echo.code == Code::BusContention ||
                            echo.code == Code::ExtraBytes);
    case Code::BusContention: return same_frame && !cause.harmless && echo.code == Code::ExtraBytes;
    // The clocks of a byte that was sent are no read.
    case Code::ExtraBytes:
      return cause.clue.cause == Cause::WroteOverReply && echo.code == Code::ReadOverrun && same_frame &&
             echo.place.column == cause.place.column;
    case Code::AddressOverrun:
      return cause.clue.cause == Cause::OtherRegisters &&
             (echo.code == Code::DontCareBits || echo.code == Code::UninitialisedRam);
    case Code::DontCareBits:
      return same_frame && echo.code == Code::UninitialisedRam && echo.clue.cause == Cause::OtherRegisters;
    case Code::UnknownCommand: return echo.code == Code::OtherDevice && echo.time == cause.time;
    case Code::PartialCapture: return echo.code == Code::ClockWithoutStrobe;
    case Code::ModeForcesOff: return same_frame && echo.code == Code::DisplayOff;
    default: return false;
  }
}

/// The deeper cause goes first, so that it takes the echoes of a cause which is its own echo.
constexpr Code kCauses[] = {Code::SlowEdge,           Code::BitOrder,       Code::BusTimeout,
                            Code::ReadWithoutCommand, Code::MissingStop,    Code::BusContention,
                            Code::ExtraBytes,         Code::AddressOverrun, Code::DontCareBits,
                            Code::UnknownCommand,     Code::ModeForcesOff,  Code::ClockWithoutStrobe,
                            Code::PartialCapture};

}  // namespace

Diagnostics without_echoes(Diagnostics diagnostics, Codes kept) {
  // For each, the index before which it is listed.
  std::vector<std::size_t> listed_at(diagnostics.size());
  std::iota(listed_at.begin(), listed_at.end(), 0);
  for (const Code code : kCauses) {
    for (std::size_t index = 0; index < diagnostics.size(); ++index) {
      Diagnostic& cause = diagnostics[index];
      for (std::size_t other = 0; cause.code == code && !cause.withdrawn && other < diagnostics.size();
           ++other) {
        Diagnostic& echo = diagnostics[other];
        if (other == index || echo.withdrawn || !is_echo(echo, cause)) continue;
        cause.did_harm = cause.did_harm || echo.severity() == Severity::Warning;
        listed_at[index] = std::min(listed_at[index], other);
        echo.withdrawn = true;
      }
    }
  }
  Diagnostics listed;
  for (std::size_t place = 0; place < diagnostics.size(); ++place) {
    for (std::size_t index = diagnostics.size(); index-- > place;) {
      Diagnostic& found = diagnostics[index];
      if (listed_at[index] == place && (!found.withdrawn || (kept & code_bit(found.code)) != 0))
        listed.push_back(std::move(found));
    }
  }
  return listed;
}

}  // namespace segscope
