// TM1620: the TM1628's commands for four to six grids. It has no keys, and never drives a line.
// Assumed: it starts in its last mode, as the TM1628 does.
#include "chip/parts/led_chip.hpp"

namespace segscope {
namespace {

constexpr std::array kSegments{OutputRun{.names = "SEG1..8", .first_bit = 0, .stride = 1},
                               OutputRun{.names = "SEG13..14", .first_bit = 12, .stride = 1}};
constexpr std::array kGrids{OutputRun{.names = "GRID1..6", .first_bit = 0, .stride = 16}};

constexpr auto kModeFields = led::mode_fields("4 × 10|5 × 9|6 × 8|undefined");
constexpr ByteFormat kModeCommand = led::mode_command(kModeFields, "00|01|02");
constexpr std::array kModes{DisplayMode{.grids = 4, .odd_byte = 0x30},
                            DisplayMode{.grids = 5, .odd_byte = 0x10},
                            DisplayMode{.grids = 6, .odd_byte = 0x00}};

constexpr std::array kDataFields{
    led::kCommandField, led::kDontCareField, led::kTestField, led::kAddressingField,
    Field{.high = 1, .low = 0, .name = "direction", .values = "write|forbidden|forbidden|forbidden"}};
constexpr ByteFormat kDataCommand{
    .name = "data command", .summary = "{6}, {5}", .fields = kDataFields, .samples = "40|44"};
constexpr LedTraits kTraits{
    .wraps = false, .data_command = &kDataCommand, .mode_command = &kModeCommand, .modes = kModes};
constexpr std::array kFormats{&kModeCommand, &kDataCommand, &led::kAddressCommand, &led::kControlCommand};

constexpr std::array kBoards{R"(define board cathode
title "Common cathode"
digit GRID1..6
end)"};

}  // namespace

extern constexpr ChipSpec kTm1620{
    .name = "TM1620",
    .summary = "LED driver, 10 × 4 to 8 × 6, with no keys",
    .package = "SOP20",
    .pinout = "VDD SEG1..8 SEG13..14/GRID6..5 GND GRID4..3 GND GRID2..1 DIN CLK STB",
    .sections =
        {.pins = "§IV", .commands = "§V", .ram = "§VI", .keys = "§IV", .bus = "§VIII", .timing = "§XIII"},
    .lines = "STB CLK DIO",
    .protocol = led::strobed_bus(kNoLimit, led::kLongClockWidth),
    .ram_size = 12,
    .segments = kSegments,
    .grids = kGrids,
    .scan_cycle = 4 * kMilli,
    .scan_cycle_assumed = true,
    .formats = kFormats,
    .display_on = {0x8F},
    .ram_write = led::kRamWrite,
    .boards = kBoards,
    .create = create_led_chip<kTraits>};

}  // namespace segscope
