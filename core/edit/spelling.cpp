#include "edit/spelling.hpp"

#include "base/format.hpp"
#include "signal/pins.hpp"

namespace segscope {

std::string respelt(std::string_view token, std::string_view line, Byte value) {
  const std::string word = lower(token.substr(0, token.find_first_of(".:")));
  const bool hex_suffix = word.ends_with('h');
  if (!hex_suffix && word.size() > 2 && (word.starts_with("0b") || word.starts_with('b'))) {
    std::string binary = word[0] == 'b' ? "B" : "0b";
    for (int bit = 7; bit >= 0; --bit) binary += bit_of(value, bit) ? '1' : '0';
    return binary;
  }
  if (hex_suffix) return format("{}H", {Hex{value}});
  if (word.starts_with('$')) return format("${}", {Hex{value}});
  const bool marked =
      lower(line).find("0x") != std::string::npos || line.find_first_of("[{}") != std::string::npos;
  return format(marked ? "0x{}" : "{}", {Hex{value}});
}

}  // namespace segscope
