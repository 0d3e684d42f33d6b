// Writes compact JSON. A JSON library would outweigh the embed's whole budget, and nothing here reads JSON.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "base/names.hpp"
#include "base/units.hpp"

namespace segscope {

/// Every method takes the member's key first. Inside an array, and for the outermost value, it is null.
class Json {
 public:
  Json& object(const char* key = nullptr) { return open(key, '{', '}'); }
  Json& array(const char* key = nullptr) { return open(key, '[', ']'); }
  Json& end();

  Json& text(const char* key, std::string_view value);
  Json& number(const char* key, std::int64_t value);
  Json& decimal(const char* key, double value);  ///< To three places.
  Json& flag(const char* key, bool value) { return raw(key, value ? "true" : "false"); }
  Json& null(const char* key) { return raw(key, "null"); }
  Json& raw(const char* key, std::string_view json);
  Json& bytes(const char* key, std::span<const Byte> values);
  Json& names(const char* key, const Names& values);

  /// Closes whatever is still open and gives up the text.
  std::string finish();

 private:
  Json& open(const char* key, char opener, char closer);
  void begin_value(const char* key);

  std::string out_;
  std::string closers_;
};

}  // namespace segscope
