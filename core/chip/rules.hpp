// Rules that more than one kind of chip reports.
#pragma once

#include "signal/tables.hpp"

namespace segscope {

/// {0}: how many bytes there are.
inline constexpr Rule kReadOverrun{.code = Code::ReadOverrun,
                                   .topic = Topic::Keys,
                                   .message = "The read goes past the {0 byte} that the chip sends",
                                   .hint = "Read {0 byte} and end the frame.",
                                   .assumed = "the line is released, so further bytes are FF",
                                   .fixers = {Fixer::ShortenRead}};
/// {0}: the byte. {1}: what it follows.
inline constexpr Rule kExtraBytes{
    .code = Code::ExtraBytes,
    .topic = Topic::Commands,
    .message = "{0} follows {1} in the same frame, and is ignored",
    .hint = "Give each command a frame of its own.",
    .assumed = "further bytes in such a frame are ignored",
    .in_script = "that is a line of its own",
    .fixers = {Fixer::JoinFrames, Fixer::AddressEachByte, Fixer::RewriteIfRead, Fixer::SplitFrame}};
/// {0}: the byte. {1}: the byte as it should be.
inline constexpr Rule kDontCareBits{.code = Code::DontCareBits,
                                    .topic = Topic::Commands,
                                    .message = "{0} has bits that the chip ignores; it acts as {1}",
                                    .hint = "Send {1}.",
                                    .fixers = {Fixer::ClearIgnoredBits}};

}  // namespace segscope
