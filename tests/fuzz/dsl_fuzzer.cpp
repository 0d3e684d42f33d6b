// DSView sessions. The input is split at its first zero byte into more header lines and samples, and packed
// here.
#include "../core/capture/zip_writer.hpp"
#include "replay_input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string input(data, data + size);
  const std::size_t split = std::min(input.find('\0'), size);
  std::vector<segscope::Member> members{
      {"header", "[header]\nsamplerate = 1 MHz\n" + input.substr(0, split)}};
  const std::size_t block = (size - split + 5) / 6;
  for (std::size_t part = 0; part < 6 && split + part * block < size; ++part)
    members.push_back({"L-" + std::to_string(part % 3) + "/" + std::to_string(part / 3),
                       input.substr(split + part * block, block)});
  segscope::replay_input(segscope::zip_of(members));
  return 0;
}
