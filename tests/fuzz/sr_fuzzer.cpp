// A zip goes in as it is. Checksums stop mutations from reaching what is inside one, so any other input is
// split at its first zero byte into metadata and samples, and packed here.
#include "../core/capture/zip_writer.hpp"
#include "replay_input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string input(data, data + size);
  const std::size_t split = std::min(input.find('\0'), size);
  segscope::replay_input(input.starts_with("PK") ? input
                                                 : segscope::zip_of({{"metadata", input.substr(0, split)},
                                                                     {"logic-1-1", input.substr(split)}}));
  return 0;
}
