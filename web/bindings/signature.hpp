// What bind.hpp and describe.hpp both need to know of a function and of its types.
#pragma once

#include <emscripten/val.h>

#include <algorithm>

#include "base/enum_table.hpp"
#include "base/payload.hpp"

namespace segscope::boundary {

template <typename Result, typename... Parameters>
struct Signature {};

/// A member function counts as a function of its object.
template <typename Result, typename... Parameters>
Signature<Result, Parameters...> signature_of(Result (*)(Parameters...));
template <typename Result, typename Object, typename... Parameters>
Signature<Result, Object&, Parameters...> signature_of(Result (Object::*)(Parameters...));
template <typename Result, typename Object, typename... Parameters>
Signature<Result, const Object&, Parameters...> signature_of(Result (Object::*)(Parameters...) const);

template <auto Function>
using SignatureOf = decltype(signature_of(Function));

/// The table of an enum that crosses the boundary. A file that binds one says which with
/// SEGSCOPE_BOUNDARY_ENUM.
template <typename Enum>
struct EnumTable;
#define SEGSCOPE_BOUNDARY_ENUM(Enum, table)          \
  template <>                                        \
  struct boundary::EnumTable<Enum> {                 \
    static Names names() { return names_in(table); } \
  }

template <typename Enum>
Enum enum_named(std::string_view name) {
  return static_cast<Enum>(std::max(find_name(EnumTable<Enum>::names(), name), 0));
}

/// Clamps a number to 64 bits. One that was too large is still too large, so the core refuses it.
inline std::int64_t whole_number(double number) {
  constexpr auto kBound = static_cast<double>(kNever);
  return static_cast<std::int64_t>(number < kBound ? std::max(number, -kBound) : kBound);
}

/// A JavaScript value that crosses as it is: a struct with an `emscripten::val js` and its kTypeScript.
template <typename Value>
concept JsValue = requires(Value value) { value.js; };

template <typename Value>
concept Plain = std::is_void_v<Value> || std::is_arithmetic_v<Value>;

}  // namespace segscope::boundary
