// The example scripts. `tm1638/03-key-read.seg` has the id `tm1638/key-read`, and its first line is its
// title.
#pragma once

#include <span>
#include <string_view>

namespace segscope {

struct Example {
  std::string_view id;
  std::string_view script;

  [[nodiscard]] std::string_view title() const { return script.substr(2, script.find('\n') - 2); }
  /// The chip's name in lower case.
  [[nodiscard]] std::string_view folder() const { return id.substr(0, id.find('/')); }
};

std::span<const Example> all_examples();

}  // namespace segscope
