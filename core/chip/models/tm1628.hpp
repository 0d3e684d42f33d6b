// The TM1628's tables, which the TM1668 and the second sources share. Three of its pins are segments or
// grids, as the display mode chooses, and it has 2 × 10 keys.
#pragma once

#include "chip/parts/led_tables.hpp"

namespace segscope::tm1628 {

inline constexpr std::array kSegments{OutputRun{.names = "SEG1..10", .first_bit = 0, .stride = 1},
                                      OutputRun{.names = "SEG12..14", .first_bit = 11, .stride = 1}};
inline constexpr std::array kGrids{OutputRun{.names = "GRID1..7", .first_bit = 0, .stride = 16}};
inline constexpr std::array kKeys{
    KeyGroup{.input = "K1", .scans = "KS1..10", .first_bit = 0, .second_bit = 3, .shares_segments = true},
    KeyGroup{.input = "K2", .scans = "KS1..10", .first_bit = 1, .second_bit = 4, .shares_segments = true}};

inline constexpr auto kModeFields = led::mode_fields("4 × 13|5 × 12|6 × 11|7 × 10");
inline constexpr ByteFormat kModeCommand = led::mode_command(kModeFields);
inline constexpr std::array kFormats{&kModeCommand,         &led::kDataCommand,    &led::kReadCommand,
                                     &led::kAddressCommand, &led::kControlCommand, &led::kKeyByte};

inline constexpr TimingLimit kReadWait = led::read_wait(2 * kMicro, "42 read 1");

inline constexpr std::array kBoards{R"(define board cathode
title "Common cathode"
digit GRID1..7
key K1-KS1..10
key K2-KS1..10
end)",
                                    R"(define board anode
title "Common anode"
digit SEG1..10
key K1-KS1..10
key K2-KS1..10
end)"};

std::unique_ptr<Chip> create(const ChipSpec& spec, const PowerOn& power_on);

inline constexpr ChipSpec kSpec{
    .name = "TM1628",
    .summary = "LED driver, 13 × 4 to 10 × 7, with 20 keys",
    .package = "SOP28",
    .pinout =
        "NC DIO CLK STB K1..2 VDD SEG1..10/KS1..10 SEG12..14/GRID7..5 VDD GND GRID4..3 GND GRID2..1 GND",
    .sections =
        {.pins = "§IV", .commands = "§V", .ram = "§VI", .keys = "§VIII", .bus = "§X", .timing = "§XIII"},
    .lines = "STB CLK DIO",
    .protocol = led::strobed_bus(kReadWait, led::kLongClockWidth),
    .ram_size = 14,
    .segments = kSegments,
    .grids = kGrids,
    .scan_cycle = 8 * kMilli,
    .keys = kKeys,
    .formats = kFormats,
    .display_on = {0x8F},
    .key_read = {.command = {0x42}, .length = 5},
    .ram_write = led::kRamWrite,
    .boards = kBoards,
    .create = create};

}  // namespace segscope::tm1628
