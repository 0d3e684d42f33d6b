// What a script's host reports.
#pragma once

#include "signal/tables.hpp"

namespace segscope {

inline constexpr Rule kStopIsEighthBit{
    .code = Code::PartialByte,
    .topic = Topic::Bus,
    .message = "The frame ends after 7 of a byte's 8 bits, so the clock of the STOP is taken for the eighth",
    .hint = "Send all 8 bits before the frame ends.",
    .assumed = "a byte is whole at its eighth rising edge, as a public driver relies on",
    .fixers = {Fixer::WholeBytes}};
inline constexpr Rule kEarlySample{
    .code = Code::EarlySample,
    .topic = Topic::Timing,
    .message = "The host samples {0} after CLK↓, but the chip's output needs {1} to settle",
    .hint = "Sample at least {1} after CLK↓; best is at CLK↑.",
    .fixers = {Fixer::SampleLater}};
inline constexpr Explains kBlindReadEchoes{Layer::Direction, [](const Echo& echo) {
                                             return echo.in_same_frame() && echo.follows_garbling() &&
                                                    !echo.is(Code::ReadWithoutCommand);
                                           }};
inline constexpr Rule kNotSending{
    .code = Code::ReadWithoutCommand,
    .topic = Topic::Keys,
    .message = "The host reads, but the chip is not sending, and takes the released line for FF bytes",
    .hint = "Ask for the keys in the same frame: `{0}`.",
    .fixers = {Fixer::JoinFrames, Fixer::RewriteAsRead},
    .explains = kBlindReadEchoes};
inline constexpr Rule kNothingToRead{
    .code = Code::ReadWithoutCommand,
    .topic = Topic::Bus,
    .message = "The host reads, but this chip never sends, and takes the released line for FF bytes",
    .hint = "Remove the read.",
    .fixers = {Fixer::JoinFrames},
    .explains = kBlindReadEchoes};
inline constexpr Rule kPortOff{.code = Code::ReadWithoutCommand,
                               .topic = Topic::Touch,
                               .message = "`read {0}` reads a port that the straps have turned off",
                               .hint = "Put `strap {1}` at the top of the script.",
                               .fixers = {Fixer::SelectPort},
                               .explains = kBlindReadEchoes};
inline constexpr Rule kTestsUnreadByte{
    .code = Code::ReadWithoutCommand,
    .message = "This tests BYTE{0}, but the latest read has {1 byte}, so it counts as false",
    .hint = "Read enough bytes before the test.",
    .fixers = {Fixer::ReadBeforeTest},
    .explains = kBlindReadEchoes,
    .source = kScriptLanguage};
inline constexpr Rule kWritesOverChip{
    .code = Code::ExtraBytes,
    .topic = Topic::Keys,
    .message = "The host sends {0} while the chip is sending, so it is ignored",
    .hint = "End the frame after the read, and send {0} in another.",
    .assumed = "the chip does not listen again until the frame ends",
    .fixers = {Fixer::JoinFrames, Fixer::AddressEachByte, Fixer::RewriteAsRead, Fixer::SplitFrame},
    // The clocks of a byte that was sent are no read.
    .explains = {Layer::Command, [](const Echo& echo) {
                   return echo.is(Code::ReadOverrun) && echo.in_same_frame() &&
                          echo.fault.place.column == echo.cause.place.column;
                 }}};
inline constexpr Rule kUnheard{
    .code = Code::Nack,
    .topic = Topic::Bus,
    .message = "No ACK: the chip is not in a transfer",
    .hint = "It missed the START or has reset its interface. Look at the problems before this one."};

}  // namespace segscope
