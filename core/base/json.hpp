// Writes compact JSON. A JSON library would outweigh the embed's whole budget, and nothing here reads JSON.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "base/names.hpp"
#include "base/units.hpp"

namespace segscope {

/// Every method takes the member's key first. It is null inside an array or a record, and for the outermost
/// value.
class Json {
 public:
  Json& object(const char* key = nullptr) { return open(key, '{', '}'); }
  Json& array(const char* key = nullptr) { return open(key, '[', ']'); }
  /// An object whose members take their keys, in order, from a list such as "chip, board".
  Json& record(const char* keys);
  /// Leaves out a record's next member.
  Json& skip() { return take_key(), *this; }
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
  std::string_view take_key();
  void begin_value(const char* given_key);

  std::string out_;
  struct Level {
    char closer;
    std::string_view keys;  ///< Those that a record has left.
  };
  std::vector<Level> open_;
};

}  // namespace segscope
