// States what a script should lead to.
#pragma once

#include <algorithm>

#include "diagnostics/wording.hpp"
#include "scripted.hpp"

namespace segscope {

/// In the forms that Scripted gives. What is left out is not checked, except that `faults` is then none.
struct Wanted {
  std::optional<std::string> ram;
  std::optional<std::string> reads;
  std::optional<std::string> text;
  std::string faults;  ///< Each code of a warning or error once, in alphabetical order.
  std::optional<std::string> notes;
};

inline std::string codes_in_order(const Diagnostics& diagnostics, bool notes) {
  Names codes;
  for (const Diagnostic& found : diagnostics) {
    if ((found.severity() == Severity::Note) == notes) codes.push_back(name_of(found.code));
  }
  std::sort(codes.begin(), codes.end());
  codes.erase(std::unique(codes.begin(), codes.end()), codes.end());
  return join(codes, " ");
}

inline void expect_run(const std::string& script, const Wanted& wanted = {}) {
  SCOPED_TRACE(script.substr(0, 500));
  const Scripted run(script);
  const Diagnostics found = run.diagnostics();
  EXPECT_EQ(run.ram(), wanted.ram.value_or(run.ram()));
  EXPECT_EQ(run.reads(), wanted.reads.value_or(run.reads()));
  EXPECT_EQ(run.text(), wanted.text.value_or(run.text()));
  EXPECT_EQ(codes_in_order(found, true), wanted.notes.value_or(codes_in_order(found, true)));
  std::string messages;
  for (const Diagnostic& each : found) {
    messages += message_of(each) + "\n";
    EXPECT_FALSE(hint_of(each).empty() || source_of(each).empty()) << message_of(each);
  }
  EXPECT_EQ(codes_in_order(found, false), wanted.faults) << messages;
}

inline void expect_on(std::string_view chip, const std::string& script, const Wanted& wanted = {}) {
  expect_run(format("chip {}\n{}", {chip, script}), wanted);
}

/// `count` zero bytes in hex, each followed by a space.
inline std::string zeros(int count) {
  std::string text;
  while (count-- > 0) text += "00 ";
  return text;
}

}  // namespace segscope
