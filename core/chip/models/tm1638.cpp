// TM1638 and its second source, the TT1638X: 10 segments × 8 grids, and 3 × 8 keys.
#include "chip/parts/led_chip.hpp"

namespace segscope {
namespace {

constexpr std::array kSegments{OutputRun{.names = "SEG1..10", .first_bit = 0, .stride = 1}};
constexpr std::array kGrids{OutputRun{.names = "GRID1..8", .first_bit = 0, .stride = 16}};
constexpr std::array kKeys{
    KeyGroup{.input = "K1", .scans = "KS1..8", .first_bit = 2, .second_bit = 6, .shares_segments = true},
    KeyGroup{.input = "K2", .scans = "KS1..8", .first_bit = 1, .second_bit = 5, .shares_segments = true},
    KeyGroup{.input = "K3", .scans = "KS1..8", .first_bit = 0, .second_bit = 4, .shares_segments = true}};
constexpr LedTraits kTraits{.key_bytes = 4};

constexpr std::array kBoards{
    R"(define board led-and-key
title "LED&KEY"
led LED1..8 on GRID1..8/SEG9 at 0 0 step 8.5 0
digit GRID1..8 at 0 10 step 8.5 0
key S1..8 on K3-KS1 K3-KS3 K3-KS5 K3-KS7 K3-KS2 K3-KS4 K3-KS6 K3-KS8 at 0 21.5 step 8.5 0
end)",
    R"(define board lkm1638
title "LKM1638, with two-colour LEDs"
led LED1..8-red on GRID1..8/SEG9 at -1.5 0 step 8.5 0
led LED1..8-green on GRID1..8/SEG10 at 1.5 0 step 8.5 0 colour green
digit GRID1..8 at 0 10 step 8.5 0
key S1..8 on K3-KS1 K3-KS3 K3-KS5 K3-KS7 K3-KS2 K3-KS4 K3-KS6 K3-KS8 at 0 21.5 step 8.5 0
end)",
    R"(define board qyf
title "QYF-TM1638, 16 keys"
diodes no
digit SEG8..1 at 0 0 step 8.5 0
key S1..8 on K1-KS1..8 at 0 11.5 step 8.5 0
key S9..16 on K2-KS1..8 at 0 19 step 8.5 0
end)",
    R"(define board qyf-v1
title "QYF-TM1638, version 1.0"
diodes no
digit SEG4..1 SEG8..5 at 0 0 step 8.5 0
key S1..8 on K1-KS1..8 at 0 11.5 step 8.5 0
key S9..16 on K2-KS1..8 at 0 19 step 8.5 0
end)",
    R"(define board cathode
title "Common cathode"
diodes no
led GRID1..8-SEG9 on GRID1..8/SEG9 colour amber
led GRID1..8-SEG10 on GRID1..8/SEG10 colour green
digit GRID1..8
key K1-KS1..8
key K2-KS1..8
key K3-KS1..8
end)",
    R"(define board anode
title "Common anode"
digit SEG1..10
key K1-KS1..8
key K2-KS1..8
key K3-KS1..8
end)",
};

constexpr ChipSpec family(const char* name, const char* summary) {
  return {
      .name = name,
      .summary = summary,
      .package = "SOP28",
      .pinout = "K1..3 VDD SEG1..8/KS1..8 SEG9..10 VDD GRID8..7 GND GRID6..1 GND DIO CLK STB",
      .sections =
          {.pins = "§IV", .commands = "§V", .ram = "§VI", .keys = "§VIII", .bus = "§IX", .timing = "§XII"},
      .lines = "STB CLK DIO",
      .protocol = led::strobed_bus(led::kDisputedReadWait),
      .ram_size = 16,
      .segments = kSegments,
      .grids = kGrids,
      .scan_cycle = 4700 * kMicro,
      .keys = kKeys,
      .formats = led::kFormats,
      .display_on = {0x8F},
      .key_read = {.command = {0x42}, .length = 4},
      .ram_write = led::kRamWrite,
      .boards = kBoards,
      .create = create_led_chip<kTraits>};
}

}  // namespace

extern constexpr ChipSpec kTm1638 = family("TM1638", "LED driver, 10 × 8, with 24 keys");
extern constexpr ChipSpec kTt1638x = family("TT1638X", "A second source of the TM1638");

}  // namespace segscope
