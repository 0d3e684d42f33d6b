// Decoded tables and listings. The first byte picks a first line that keeps the input with their reader.
#include <array>

#include "replay_input.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::array kStarts{"name,type,start_time,duration,mosi,miso,ack,address,read,data\n",
                               "Time [s],Packet ID,MOSI,MISO\n",
                               "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n",
                               "Time [s], Analyzer Name, Decoded Protocol Result\n",
                               "Id,Time[ns],1:SPI: MOSI transfer\n",
                               "i2c-1: Start\n",
                               "spi-1: C0 3F\n"};
  if (size > 0)
    segscope::replay_input(std::string(kStarts[data[0] % kStarts.size()]).append(data + 1, data + size));
  return 0;
}
