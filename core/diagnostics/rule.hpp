// A rule is one row that says all about one thing that Segscope reports. It stands beside the code that
// reports it.
#pragma once

#include <array>

#include "diagnostics/codes.hpp"

namespace segscope {

/// The parts of a datasheet. Each name is also an anchor on the chip's page.
enum class Topic : Byte { Pins, Commands, Ram, Keys, Bus, Timing, Touch };
inline constexpr Named<Topic> kTopics[] = {
    {Topic::Pins, "pins"}, {Topic::Commands, "commands"}, {Topic::Ram, "ram"},    {Topic::Keys, "keys"},
    {Topic::Bus, "bus"},   {Topic::Timing, "timing"},     {Topic::Touch, "touch"}};
static_assert(is_in_enum_order(kTopics));
constexpr const char* name_of(Topic topic) { return row_of(kTopics, topic).name; }

/// Names a function in core/advice that proposes edits to a script. It is no pointer, so that a program
/// which offers no fixes does not link them.
enum class Fixer : Byte {
  None,
  // advice/error_proposals.cpp
  MendSyntax,
  NearestName,
  BothReadings,
  // advice/frame_proposals.cpp
  JoinFrames,
  SplitFrame,
  SendSuggestedByte,
  ClearIgnoredBits,
  AddAddress,
  NearestAddress,
  AddressEachByte,
  StayWithinRam,
  PreambleFirst,
  PreambleInstead,
  RewriteAsRead,
  RewriteIfRead,
  ShortenRead,
  ReadBeforeTest,
  SelectPort,
  WholeBytes,
  ReleaseAck,
  StopBeforeStart,
  OtherBitOrder,
  RaiseStrobe,
  AddDiodes,
  KeepMode,
  // advice/display_proposals.cpp
  ClearRam,
  SwitchOn,
  ModeFirst,
  WiderMode,
  EvenAddresses,
  SuggestedBoard,
  // advice/register_proposals.cpp
  SetRegister,
  JoinHalves,
  SplitWords,
  FillChain,
  ChainLength,
  // advice/timing_proposals.cpp
  MeetLimit,
  SampleLater,
  AllowRiseTime,
  ShortenPause,
  WaitForKeys,
};

/// How close to the wires a cause lies. Causes claim their echoes in this order, and one that has itself been
/// claimed claims nothing.
enum class Layer : Byte { Edges, BitOrder, Timeout, Direction, Framing, Contention, Command, Data };

struct Echo;

/// Which other faults are only echoes of a rule's: see echoes.hpp.
struct Explains {
  Layer layer = Layer::Command;
  bool (*test)(const Echo& echo) = nullptr;
};

/// The texts are patterns over the arguments of a report. wording.hpp has their syntax.
struct Rule {
  Code code;
  Topic topic;  ///< The part of the chip's datasheet that it rests on.
  const char* message;
  const char* hint;
  /// What the model does here that no datasheet states; null when the datasheet does.
  const char* assumed = nullptr;
  /// Follows the hint where there is a script to edit; the hint itself speaks of the firmware.
  const char* in_script = nullptr;
  /// It is only a note, whatever its code, and is said once for the run.
  bool harmless = false;
  std::array<Fixer, 4> fixers{};  ///< The likeliest first.
  Explains explains{};
  const char* source = nullptr;  ///< What it rests on, if that is no datasheet.
};

inline constexpr const char* kScriptLanguage = "Segscope's script language";

/// A rule about the text of a script or of a board description.
constexpr Rule script_rule(const char* message, const char* hint, Code code = Code::Syntax) {
  const Fixer fixer = code == Code::Syntax            ? Fixer::MendSyntax
                      : code == Code::UnknownName     ? Fixer::NearestName
                      : code == Code::AmbiguousNumber ? Fixer::BothReadings
                                                      : Fixer::None;
  return {.code = code, .message = message, .hint = hint, .fixers = {fixer}, .source = kScriptLanguage};
}

/// A rule about a capture's file, or about the way that it was recorded.
constexpr Rule capture_rule(const char* message, const char* hint, Code code = Code::BadCapture) {
  return {.code = code, .message = message, .hint = hint, .source = "Capture import"};
}

/// A rule about a flag, or about a file that one names.
constexpr Rule command_line_rule(const char* message, const char* hint, Code code = Code::Syntax) {
  return {.code = code, .message = message, .hint = hint, .source = "The command line"};
}

}  // namespace segscope
