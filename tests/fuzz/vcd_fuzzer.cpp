#include "replay_input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  // The first line keeps every input with this reader.
  segscope::replay_input(std::string("$date $end\n").append(data, data + size));
  return 0;
}
