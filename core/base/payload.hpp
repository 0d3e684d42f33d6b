// A payload is a struct that goes out as JSON. Its one declaration gives both the JSON and, through
// web/bindings/boundary.hpp, the TypeScript type:
//
//   struct ReadByte {
//     int value;
//     std::string summary;
//     SEGSCOPE_PAYLOAD(ReadByte, value, summary)
//   };
//
// A field is a flag, a number, a text, another payload, a list (anything with size() and []), one of the
// wrappers below, or a type with a write(Json&) and a kTypeScript of its own. An empty std::optional is left
// out.
#pragma once

#include <optional>
#include <tuple>

#include "base/json.hpp"

#define SEGSCOPE_PAYLOAD(Name, ...)                         \
  static constexpr const char* kPayloadName = #Name;        \
  static constexpr const char* kPayloadKeys = #__VA_ARGS__; \
  [[nodiscard]] auto payload_fields() const { return std::tie(__VA_ARGS__); }

namespace segscope {

/// Left out when it is false or empty.
template <typename Value>
struct Omissible {
  Value omissible;
};

/// A number that is written as null when it is 0.
struct NullIfZero {
  int value;

  static constexpr const char* kTypeScript = "number | null";
  void write(Json& json) const { value != 0 ? json.number(nullptr, value) : json.null(nullptr); }
};

template <typename Value>
concept Payload = requires { Value::kPayloadName; };
template <typename Value>
concept Text = std::is_convertible_v<const Value&, std::string_view>;

template <typename Value>
void write_value(Json& json, const Value& value) {
  if constexpr (std::is_same_v<Value, bool>) {
    json.flag(nullptr, value);
  } else if constexpr (std::is_integral_v<Value>) {
    json.number(nullptr, static_cast<std::int64_t>(value));
  } else if constexpr (std::is_floating_point_v<Value>) {
    json.decimal(nullptr, value);
  } else if constexpr (Text<Value>) {
    json.text(nullptr, value);
  } else if constexpr (Payload<Value>) {
    json.record(Value::kPayloadKeys);
    std::apply([&](const auto&... fields) { (write_value(json, fields), ...); }, value.payload_fields());
    json.end();
  } else if constexpr (requires { value.write(json); }) {
    value.write(json);
  } else if constexpr (requires { value.has_value(); }) {
    value ? write_value(json, *value) : void(json.skip());
  } else if constexpr (requires { value.omissible.empty(); }) {
    value.omissible.empty() ? void(json.skip()) : write_value(json, value.omissible);
  } else if constexpr (requires { value.omissible; }) {
    value.omissible ? write_value(json, value.omissible) : void(json.skip());
  } else {
    json.array();
    for (std::size_t index = 0; index < value.size(); ++index) write_value(json, value[index]);
    json.end();
  }
}

template <typename Value>
std::string to_json(const Value& value) {
  Json json;
  write_value(json, value);
  return json.finish();
}

}  // namespace segscope
