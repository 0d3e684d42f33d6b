#include "base/json.hpp"

#include "base/encoding.hpp"
#include "base/format.hpp"

namespace segscope {

std::string_view Json::take_key() {
  if (open_.empty()) return {};
  std::string_view& keys = open_.back().keys;
  const std::string_view key = keys.substr(0, keys.find(','));
  keys.remove_prefix(std::min(keys.size(), key.size() + std::string_view(", ").size()));
  return key;
}

void Json::begin_value(const char* given_key) {
  const std::string_view key = given_key != nullptr ? given_key : take_key();
  if (!out_.empty() && out_.back() != '{' && out_.back() != '[') out_ += ',';
  if (key.empty()) return;
  out_ += '"';
  out_ += key;
  out_ += "\":";
}

Json& Json::open(const char* key, char opener, char closer) {
  begin_value(key);
  out_ += opener;
  open_.push_back({closer, {}});
  return *this;
}

Json& Json::record(const char* keys) {
  object().open_.back().keys = keys;
  return *this;
}

Json& Json::end() {
  out_ += open_.back().closer;
  open_.pop_back();
  return *this;
}

Json& Json::text(const char* key, std::string_view value) {
  begin_value(key);
  out_ += '"';
  for (std::size_t at = 0; at < value.size();) {
    const std::size_t start = at;
    while (at < value.size() && value[at] >= ' ' && value[at] < 0x7F && value[at] != '"' && value[at] != '\\')
      ++at;
    out_ += value.substr(start, at - start);
    if (at == value.size()) break;
    const char32_t character = next_character(value, at);
    if (character < 0x20 || (character >= 0x7F && character < 0xA0)) {
      append(out_, "\\u00{}", {Hex{static_cast<int>(character)}});
      continue;
    }
    if (character == '"' || character == '\\') out_ += '\\';
    append_character(out_, character == kNotUtf8 ? U'\uFFFD' : character);
  }
  out_ += '"';
  return *this;
}

Json& Json::number(const char* key, std::int64_t value) {
  begin_value(key);
  append_decimal(out_, value, 0);
  return *this;
}

Json& Json::decimal(const char* key, double value) {
  begin_value(key);
  append_decimal(out_, static_cast<std::int64_t>(value * 1000 + (value < 0 ? -0.5 : 0.5)), 3);
  return *this;
}

Json& Json::raw(const char* key, std::string_view json) {
  begin_value(key);
  out_ += json;
  return *this;
}

Json& Json::bytes(const char* key, std::span<const Byte> values) {
  array(key);
  for (const Byte value : values) number(nullptr, value);
  return end();
}

Json& Json::names(const char* key, const Names& values) {
  array(key);
  for (const std::string& value : values) text(nullptr, value);
  return end();
}

std::string Json::finish() {
  while (!open_.empty()) end();
  return std::move(out_);
}

}  // namespace segscope
