// What the bus reports about its lines.
#pragma once

#include "signal/tables.hpp"

namespace segscope {

inline constexpr const char* kReleaseHint =
    "Release {0} whenever the chip may drive it: make the pin an input, or open-drain.";
inline constexpr Explains kContentionEchoes{Layer::Contention, [](const Echo& echo) {
                                              if (echo.is(Code::BusContention))
                                                return echo.fault.rule->harmless &&
                                                       (echo.in_same_frame() || echo.cause.place.line == 0);
                                              return echo.is(Code::ExtraBytes) && echo.in_same_frame();
                                            }};
inline constexpr Rule kContention{.code = Code::BusContention,
                                  .topic = Topic::Bus,
                                  .message = "The host drives {0} high while the chip pulls it low",
                                  .hint = kReleaseHint,
                                  .fixers = {Fixer::ReleaseAck, Fixer::RewriteAsRead},
                                  .explains = kContentionEchoes};
inline constexpr Rule kHarmlessContention{
    .code = Code::BusContention,
    .topic = Topic::Bus,
    .message = "The host drives {0} high while the chip pulls it low; no bit is changed by it",
    .hint = kReleaseHint,
    .harmless = true,
    .fixers = {Fixer::ReleaseAck}};
inline constexpr Rule kKeyShort{
    .code = Code::KeyShort,
    .topic = Topic::Keys,
    .message = "{0} and {1} join two segment lines, so each lights the other's segments",
    .hint = "Put a diode in series with each key, or keep keys that are held together on one KS line.",
    .fixers = {Fixer::AddDiodes}};
inline constexpr const char* kRiseHint =
    "Slow the clock to {3} or less, use a smaller pull-up, or take the capacitor off the line.";
inline constexpr const char* kRiseAssumed = "an input reads high at half the supply, after 0.69 RC";
inline constexpr Explains kSlowEdgeEchoes{Layer::Edges, [](const Echo& echo) {
                                            return echo.follows_garbling()
                                                       ? echo.is_later() || echo.in_same_frame()
                                                       : echo.is(Code::SlowEdge) || echo.is(Code::BitOrder);
                                          }};
inline constexpr Rule kLostPulse{
    .code = Code::SlowEdge,
    .topic = Topic::Bus,
    .message = "{0} is pulled low after {1}, but needs {2} to rise, so the pulse is lost",
    .hint = kRiseHint,
    .assumed = kRiseAssumed,
    .fixers = {Fixer::AllowRiseTime},
    .explains = kSlowEdgeEchoes};
inline constexpr Rule kLateData{
    .code = Code::SlowEdge,
    .topic = Topic::Bus,
    .message = "{0} has had {1} of the {2} it needs to rise when the clock samples it, so it reads 0",
    .hint = kRiseHint,
    .assumed = kRiseAssumed,
    .fixers = {Fixer::AllowRiseTime},
    .explains = kSlowEdgeEchoes};
inline constexpr Rule kTwoAnswer{
    .code = Code::BusContention,
    .topic = Topic::Bus,
    .message = "{0} and {1} both answer this read on {2}, so the host gets the AND of their bytes",
    .hint = "Read one chip at a time, with only its strobe low.",
    .in_script = "`use {0}`",
    .fixers = {Fixer::ReleaseAck, Fixer::RewriteAsRead},
    .explains = kContentionEchoes};

}  // namespace segscope
