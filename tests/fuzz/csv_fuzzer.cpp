// Text that is no VCD goes to the CSV reader, so this also covers the choice of format and the encodings.
#include "replay_input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  segscope::replay_input({reinterpret_cast<const char*>(data), size});
  return 0;
}
