// The boundary as TypeScript declarations. See boundary.hpp. No bound function is called, or even linked.
#pragma once

#include <map>

#include "base/format.hpp"
#include "bindings/signature.hpp"

#define SEGSCOPE_BOUNDARY(Name)                                                \
  static void declare_##Name();                                                \
  static const bool has_##Name = boundary::add_section(#Name, declare_##Name); \
  static void declare_##Name()

namespace segscope::boundary {

/// Each SEGSCOPE_BOUNDARY is a section, and becomes an interface of that name.
bool add_section(const char* name, void (*declare)());
void add_to_section(const std::string& member);
/// The members of the interface of this name.
Names& members_of(const std::string& name);

template <typename Object>
inline const char* class_name = "unknown";

template <typename Value>
std::string json_type();

template <typename Field>
std::string field_type(const std::string& key) {
  if constexpr (requires(Field field) { field.has_value(); }) {
    return key + "?: " + json_type<typename Field::value_type>();
  } else if constexpr (requires(Field field) { field.omissible; }) {
    using Value = decltype(Field::omissible);
    return key + "?: " + (std::is_same_v<Value, bool> ? "true" : json_type<Value>());
  } else {
    return key + ": " + json_type<Field>();
  }
}

template <typename... Fields>
Names field_types(const char* keys, std::tuple<const Fields&...>* /*fields*/) {
  const Names names = split(keys, ',');
  auto name = names.begin();
  return {field_type<Fields>(*name++)...};
}

/// The type of a value's JSON, as write_value() writes it.
template <typename Value>
std::string json_type() {
  if constexpr (std::is_same_v<Value, bool>) {
    return "boolean";
  } else if constexpr (std::is_arithmetic_v<Value>) {
    return "number";
  } else if constexpr (Text<Value>) {
    return "string";
  } else if constexpr (Payload<Value>) {
    using Fields = decltype(std::declval<Value>().payload_fields());
    members_of(Value::kPayloadName) = field_types(Value::kPayloadKeys, static_cast<Fields*>(nullptr));
    return Value::kPayloadName;
  } else if constexpr (requires { Value::kTypeScript; }) {
    return Value::kTypeScript;
  } else {
    return format("({})[]", {json_type<std::remove_cvref_t<decltype(std::declval<const Value&>()[0])>>()});
  }
}

template <typename Value>
std::string result_type() {
  if constexpr (std::is_void_v<Value>) {
    return "void";
  } else if constexpr (Plain<Value> || Text<Value> || JsValue<Value>) {
    return json_type<Value>();
  } else {
    return format("Json<{}>", {json_type<Value>()});
  }
}

template <typename Value>
std::string parameter_type() {
  if constexpr (std::is_enum_v<Value>) {
    return format("\"{}\"", {join(EnumTable<Value>::names(), "\" | \"")});
  } else if constexpr (Text<Value>) {
    return "string | Uint8Array";
  } else if constexpr (Plain<Value> || JsValue<Value>) {
    return json_type<Value>();
  } else {
    return class_name<Value>;
  }
}

template <typename... Parameters>
std::string parameter_list() {
  Names list{parameter_type<std::remove_cvref_t<Parameters>>()...};
  for (std::size_t index = 0; index < list.size(); ++index)
    list[index] = format("arg{}: {}", {index + 1, list[index]});
  return format("({})", {join(list, ", ")});
}

template <typename Result, typename... Parameters>
std::string call_type(Signature<Result, Parameters...> /*types*/) {
  return parameter_list<Parameters...>() + ": " + result_type<std::remove_cvref_t<Result>>();
}

template <auto Function>
void function(const char* name) {
  add_to_section(name + call_type(SignatureOf<Function>{}));
}

template <typename Object>
class Class {
 public:
  explicit Class(const char* name) : name_(name) {
    class_name<Object> = name;
    members_of(name).emplace_back("delete(): void");
  }

  template <typename... Parameters>
  Class& constructor() {
    add_to_section(format("{0}: new {1} => {0}", {name_, parameter_list<Parameters...>()}));
    return *this;
  }
  template <auto Function>
  Class& method(const char* name) {
    const std::string type = call_type(without_object(SignatureOf<Function>{}));
    members_of(name_).push_back(name + type);
    return *this;
  }

 private:
  template <typename Result, typename Self, typename... Parameters>
  static Signature<Result, Parameters...> without_object(Signature<Result, Self, Parameters...> /*types*/) {
    return {};
  }

  const char* name_;
};

}  // namespace segscope::boundary
