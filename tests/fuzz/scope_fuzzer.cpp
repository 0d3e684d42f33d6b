// Oscilloscopes' CSV. The first byte picks the start of a header, or none.
#include <array>

#include "replay_input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::array kStarts{"X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,",
                               "CH1V,CH2V,t0 = 0, tInc = ", "x-axis,1,2,3\nsecond,Volt,Volt,Volt\n", ""};
  if (size > 0)
    segscope::replay_input(std::string(kStarts[data[0] % kStarts.size()]).append(data + 1, data + size));
  return 0;
}
