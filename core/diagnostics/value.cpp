#include "diagnostics/value.hpp"

namespace segscope {

Value ValueRef::copy() const {
  if (value_ != nullptr) return *value_;
  Value value{.kind = kind, .suggested = suggested, .number = number};
  if (text != nullptr) value.text.assign(text, static_cast<std::size_t>(number));
  if (names_ != nullptr) value.names = *names_;
  return value;
}

std::vector<Value> copy_of(Values values) {
  std::vector<Value> copies(values.size());
  for (std::size_t index = 0; index < values.size(); ++index) copies[index] = values.begin()[index].copy();
  return copies;
}

Value phrase(const char* pattern, Values args) { return {.pattern = pattern, .args = copy_of(args)}; }

}  // namespace segscope
