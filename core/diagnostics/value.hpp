// The typed arguments of a diagnostic.
#pragma once

#include "base/format.hpp"
#include "base/names.hpp"

namespace segscope {

/// An argument as a diagnostic keeps it: anything that format() takes, a list of names, or a phrase.
struct Value {
  Arg::Kind kind = Arg::Kind::Text;
  bool suggested = false;
  std::int64_t number = 0;
  std::string text;
  Names names;
  const char* pattern = nullptr;  ///< Set for a phrase, which is worded with `args` as a rule's message is.
  std::vector<Value> args;

  /// Whether it is zero or empty.
  [[nodiscard]] bool empty() const { return number == 0 && names.empty() && pattern == nullptr; }
};

/// An argument as it is passed. It copies nothing, so a fault that only repeats is cheap to report.
class ValueRef : public Arg {
 public:
  using Arg::Arg;
  ValueRef(const Names& names) : Arg(""), names_(&names) {}
  ValueRef(const Value& value) : Arg(""), value_(&value) {}

  [[nodiscard]] Value copy() const;

  bool suggested = false;

 private:
  const Names* names_ = nullptr;
  const Value* value_ = nullptr;
};

using Values = std::initializer_list<ValueRef>;

std::vector<Value> copy_of(Values values);

/// Marks the argument that a fix should use: the byte to send, the time to wait, or the names to offer.
inline ValueRef suggest(ValueRef value) {
  value.suggested = true;
  return value;
}

/// A part of a sentence, for where the code that knows it is not the code that reports it.
Value phrase(const char* pattern, Values args = {});

}  // namespace segscope
