#include "examples/examples.hpp"

namespace segscope {

std::span<const Example> all_examples() {
  static constexpr Example kExamples[] = {
#include "example_rows.inc"
  };
  return kExamples;
}

}  // namespace segscope
