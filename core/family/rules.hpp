// What the ports of the bus families report.
#pragma once

#include "signal/tables.hpp"

namespace segscope {

inline constexpr Rule kPartialByte{
    .code = Code::PartialByte,
    .topic = Topic::Bus,
    .message = "The frame ends after {0} of a byte's 8 bits, so that byte is dropped",
    .hint = "Send all 8 bits before the frame ends, and look for a stray clock pulse.",
    .fixers = {Fixer::WholeBytes}};
inline constexpr Rule kNoFirstRise{
    .code = Code::PartialByte,
    .topic = Topic::Bus,
    .message = kPartialByte.message,
    .hint =
        "The clock was high as the frame opened and low as it closed, so the first bit may have had no "
        "rising edge. Set the clock low before a routine that raises it first, as shiftOut does.",
    .fixers = {Fixer::WholeBytes}};
inline constexpr Rule kBusTimeout{
    .code = Code::BusTimeout,
    .topic = Topic::Bus,
    .message = "No clock came for {0} inside a transfer, so the chip reset its interface",
    .hint = "Keep every pause in a transfer under {0}, and end it with STOP.",
    .fixers = {Fixer::ShortenPause},
    .explains = {Layer::Timeout, [](const Echo& echo) {
                   return echo.is_later() && (echo.is(Code::Nack) || echo.is(Code::PartialByte) ||
                                              echo.is(Code::ClockWithoutStrobe));
                 }}};
inline constexpr Rule kReadWaitInModeZero = timing_rule(
    "The clock idles low, as in SPI mode 0, so it falls straight after the command. Use mode 3, where it "
    "idles high, and pause before the read.");
inline constexpr Explains kStrayClockEchoes{
    Layer::Data, [](const Echo& echo) { return echo.is(Code::ClockWithoutStrobe); }};
inline constexpr Rule kNoFallingStrobe{
    .code = Code::ClockWithoutStrobe,
    .topic = Topic::Bus,
    .message = "{0} has been low since power-on, so no frame opened and these bits are lost",
    .hint = "Set {0} high before the first command: a frame needs its falling edge.",
    .fixers = {Fixer::RaiseStrobe},
    .explains = kStrayClockEchoes};
inline constexpr Rule kStartsMidFrame{
    .code = Code::PartialCapture,
    .topic = Topic::Bus,
    .message = "The capture has clock pulses before its first frame opens; they are skipped",
    .hint =
        "Start recording before the host does. If it was, see that the host opens its "
        "first frame: {0}.",
    .explains = kStrayClockEchoes};
inline constexpr Rule kEndsMidFrame{.code = Code::PartialCapture,
                                    .topic = Topic::Bus,
                                    .message = "The capture ends inside a frame; the finished bytes are kept",
                                    .hint = "Record for longer to see the rest.",
                                    .explains = kStrayClockEchoes};
inline constexpr Rule kScan{.code = Code::Nack,
                            .topic = Topic::Bus,
                            .message = "The host tries one address after another, as a bus scanner does",
                            .hint = "An address with no device behind it gets no ACK, which is no fault.",
                            .harmless = true};
inline constexpr Rule kNoAck{
    .code = Code::Nack,
    .topic = Topic::Bus,
    .message = "No ACK: the data line is high in the ninth clock",
    .hint =
        "Release the data line for the ninth clock, and check the chip's supply, the pull-ups "
        "and the clock rate."};
inline constexpr Explains kMissingStopEchoes{
    Layer::Framing, [](const Echo& echo) {
      if (echo.is(Code::WriteInReadMode)) return echo.is_later() && !echo.cause.rule->harmless;
      return echo.in_same_frame() &&
             (echo.is(Code::ReadOverrun) || echo.is(Code::BusContention) || echo.is(Code::ExtraBytes));
    }};
inline constexpr Rule kMissingStop{.code = Code::MissingStop,
                                   .topic = Topic::Bus,
                                   .message = "A START follows a key read with no STOP between them",
                                   .hint = "End the read with its ninth clock and a STOP.",
                                   .assumed = "the START opens a new frame all the same",
                                   .fixers = {Fixer::StopBeforeStart, Fixer::SplitFrame},
                                   .explains = kMissingStopEchoes};
inline constexpr Rule kEndsBeforeAck{
    .code = Code::MissingStop,
    .topic = Topic::Bus,
    .message = "The key read has no ninth clock, so its STOP falls where the ACK belongs",
    .hint = "Give the ACK its clock after the key byte, and then make the STOP.",
    .assumed = "the read ends all the same, as a public driver relies on",
    .harmless = true,
    .fixers = {Fixer::StopBeforeStart, Fixer::SplitFrame},
    .explains = kMissingStopEchoes};
inline constexpr Rule kStopInAck{
    .code = Code::MissingStop,
    .topic = Topic::Bus,
    .message =
        "The key read's STOP fell in the ACK, while the chip held the data line low, "
        "so the frame after it is lost",
    .hint = "Give the ACK its clock after the key byte, and then make the STOP.",
    .assumed = "the chip listens again only after a STOP or a START that it can see",
    .fixers = {Fixer::StopBeforeStart, Fixer::SplitFrame},
    .explains = kMissingStopEchoes};

}  // namespace segscope
