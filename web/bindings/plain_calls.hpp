// The boundary as one table of calls, which web/src/core/plain_calls.ts makes into functions and classes. It
// carries numbers, texts and the object of a method. See boundary.hpp.
#pragma once

#include <array>
#include <functional>
#include <utility>

#include "bindings/signature.hpp"

#define SEGSCOPE_BOUNDARY(Name) [[gnu::constructor]] static void bind_##Name()

namespace segscope::boundary {

inline constexpr std::size_t kMostArguments = 6;

/// One argument, or the result. An object is its address, as a number.
struct Slot {
  double number = 0;
  std::string text;
};
using Arguments = std::array<Slot, kMostArguments>;
using Call = void (*)(Arguments& arguments, Slot& result);

enum class Gives : char { Nothing = 'v', Flag = 'b', Number = 'n', Text = 's' };
void add_call(const char* owner, const char* name, Gives gives, Call call);

template <typename Parameter, typename Value = std::remove_cvref_t<Parameter>>
decltype(auto) argument(Slot& slot) {
  if constexpr (Text<Value>) {
    return (slot.text);
  } else if constexpr (std::is_enum_v<Value>) {
    return enum_named<Value>(slot.text);
  } else if constexpr (std::is_same_v<Value, std::int64_t>) {
    return whole_number(slot.number);
  } else if constexpr (std::is_arithmetic_v<Value>) {
    return static_cast<Value>(slot.number);
  } else {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): JavaScript holds the address.
    return *reinterpret_cast<Value*>(static_cast<std::uintptr_t>(slot.number));
  }
}

template <auto Function, typename Types = SignatureOf<Function>>
struct Bound;
template <auto Function, typename Result, typename... Parameters>
struct Bound<Function, Signature<Result, Parameters...>> {
  static_assert(sizeof...(Parameters) <= kMostArguments);
  static constexpr Gives kGives = std::is_void_v<Result>         ? Gives::Nothing
                                  : std::is_same_v<Result, bool> ? Gives::Flag
                                  : Plain<Result>                ? Gives::Number
                                                                 : Gives::Text;

  template <std::size_t... Index>
  static Result invoke(Arguments& arguments, std::index_sequence<Index...> /*indices*/) {
    return std::invoke(Function, argument<Parameters>(arguments[Index])...);
  }
  static void call(Arguments& arguments, Slot& result) {
    constexpr std::index_sequence_for<Parameters...> kIndices;
    if constexpr (std::is_void_v<Result>) {
      invoke(arguments, kIndices);
    } else if constexpr (Plain<Result>) {
      result.number = static_cast<double>(invoke(arguments, kIndices));
    } else if constexpr (Text<Result>) {
      result.text = invoke(arguments, kIndices);
    } else {
      result.text = to_json(invoke(arguments, kIndices));
    }
  }
};

template <auto Function>
void function(const char* name, const char* owner = "") {
  add_call(owner, name, Bound<Function>::kGives, &Bound<Function>::call);
}

template <typename Object>
class Class {
 public:
  explicit Class(const char* name) : name_(name) { method<destroy>("delete"); }

  template <typename... Parameters>
  Class& constructor() {
    return method<create<Parameters...>>("new");
  }
  template <auto Function>
  Class& method(const char* name) {
    function<Function>(name, name_);
    return *this;
  }

 private:
  template <typename... Parameters>
  static std::uintptr_t create(Parameters... parameters) {
    return reinterpret_cast<std::uintptr_t>(new Object(parameters...));
  }
  static void destroy(Object& object) { delete &object; }

  const char* name_;
};

}  // namespace segscope::boundary
