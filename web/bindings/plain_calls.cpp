#include "bindings/plain_calls.hpp"

#include <emscripten/emscripten.h>

#include "base/format.hpp"

namespace segscope::boundary {
namespace {

struct Table {
  std::vector<Call> calls;
  Arguments arguments;
  /// Until the first call, its text lists the calls, as "Viewer work b;".
  Slot result;
};

Table& table() {
  static Table only;
  return only;
}

}  // namespace

void add_call(const char* owner, const char* name, Gives gives, Call call) {
  table().calls.push_back(call);
  const char letter = static_cast<char>(gives);
  append(table().result.text, "{} {} {};", {owner, name, std::string_view(&letter, 1)});
}

extern "C" {

/// Returns where to put that many bytes of text.
EMSCRIPTEN_KEEPALIVE char* set_argument(int index, double number, int size) {
  Slot& slot = table().arguments[index];
  slot.number = number;
  slot.text.resize(size);
  return slot.text.data();
}

EMSCRIPTEN_KEEPALIVE double call(int index) {
  Table& all = table();
  all.calls[index](all.arguments, all.result);
  // A long script need not stay in memory twice.
  for (Slot& slot : all.arguments) std::string().swap(slot.text);
  return all.result.number;
}

EMSCRIPTEN_KEEPALIVE const char* result_text() { return table().result.text.data(); }
EMSCRIPTEN_KEEPALIVE std::size_t result_size() { return table().result.text.size(); }
}

}  // namespace segscope::boundary
