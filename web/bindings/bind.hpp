// The boundary as Embind bindings. See boundary.hpp.
#pragma once

#include <emscripten/bind.h>

#include <functional>

#include "bindings/signature.hpp"

#define SEGSCOPE_BOUNDARY(Name) EMSCRIPTEN_BINDINGS(Name)

namespace segscope::boundary {

/// How an argument arrives (`Wire`), and what the C++ function is given for it.
template <typename Parameter, typename Value = std::remove_cvref_t<Parameter>>
struct Argument {
  using Wire = Parameter;
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): the wire outlives the call.
  static Parameter from(Wire wire) { return wire; }
};
template <typename Parameter, Text Value>
struct Argument<Parameter, Value> {
  using Wire = const std::string&;
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): the wire outlives the call.
  static Wire from(Wire wire) { return wire; }
};
template <typename Parameter, JsValue Value>
struct Argument<Parameter, Value> {
  using Wire = const emscripten::val&;
  static Value from(Wire wire) { return {wire}; }
};
template <typename Parameter>
struct Argument<Parameter, std::int64_t> {
  using Wire = double;
  static std::int64_t from(Wire wire) { return whole_number(wire); }
};
template <typename Parameter, typename Value>
  requires std::is_enum_v<Value>
struct Argument<Parameter, Value> {
  using Wire = const std::string&;
  static Value from(Wire wire) { return enum_named<Value>(wire); }
};

template <typename Value>
// NOLINTNEXTLINE(performance-unnecessary-value-param): a text or a JavaScript value is moved from.
auto to_wire(Value value) {
  if constexpr (Plain<Value>) {
    return static_cast<std::conditional_t<sizeof(Value) == 8, double, Value>>(value);
  } else if constexpr (JsValue<Value>) {
    return std::move(value.js);
  } else if constexpr (Text<Value>) {
    return std::string(std::move(value));
  } else {
    return to_json(value);
  }
}

template <auto Function, typename Types = SignatureOf<Function>>
struct Bound;
template <auto Function, typename Result, typename... Parameters>
struct Bound<Function, Signature<Result, Parameters...>> {
  static auto call(typename Argument<Parameters>::Wire... wires) {
    if constexpr (std::is_void_v<Result>) {
      std::invoke(Function, Argument<Parameters>::from(wires)...);
    } else {
      return to_wire(std::invoke(Function, Argument<Parameters>::from(wires)...));
    }
  }
};

template <auto Function>
void function(const char* name) {
  emscripten::function(name, &Bound<Function>::call);
}

template <typename Object>
class Class {
 public:
  explicit Class(const char* name) : class_(name) {}

  template <typename... Parameters>
  Class& constructor() {
    class_.constructor(&create<Parameters...>, emscripten::allow_raw_pointers());
    return *this;
  }
  /// A member function, or a function whose first parameter is the object.
  template <auto Function>
  Class& method(const char* name) {
    class_.function(name, &Bound<Function>::call);
    return *this;
  }

 private:
  template <typename... Parameters>
  static Object* create(typename Argument<Parameters>::Wire... wires) {
    return new Object(Argument<Parameters>::from(std::move(wires))...);
  }

  emscripten::class_<Object> class_;
};

}  // namespace segscope::boundary
