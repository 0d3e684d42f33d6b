// TM1618: the TM1628's commands with five segment pins, three more that can be grids, and five keys.
// Assumed: the modes are the TM1628's. The datasheet's table and its text disagree on their sizes.
#include "chip/parts/led_chip.hpp"

namespace segscope {
namespace {

constexpr std::array kSegments{OutputRun{.names = "SEG1..5", .first_bit = 0, .stride = 1},
                               OutputRun{.names = "SEG12..14", .first_bit = 11, .stride = 1}};
constexpr std::array kGrids{OutputRun{.names = "GRID1..7", .first_bit = 0, .stride = 16}};
constexpr std::array kKeys{
    KeyGroup{.input = "K2", .scans = "KS1..5", .first_bit = 1, .second_bit = 4, .shares_segments = true}};

constexpr auto kModeFields = led::mode_fields("4 × 8|5 × 7|6 × 6|7 × 5");
constexpr ByteFormat kModeCommand = led::mode_command(kModeFields);
constexpr std::array kModes{
    DisplayMode{.grids = 4, .odd_byte = 0x38}, DisplayMode{.grids = 5, .odd_byte = 0x18},
    DisplayMode{.grids = 6, .odd_byte = 0x08}, DisplayMode{.grids = 7, .odd_byte = 0x00}};
constexpr LedTraits kTraits{.key_bytes = 3, .wraps = false, .mode_command = &kModeCommand, .modes = kModes};
constexpr std::array kFormats{&kModeCommand,         &led::kDataCommand,    &led::kReadCommand,
                              &led::kAddressCommand, &led::kControlCommand, &led::kKeyByte};

constexpr std::array kBoards{R"(define board cathode
title "Common cathode"
mode 00
digit GRID1..4
key K2-KS1..5
end)",
                             R"(define board anode
title "Common anode"
digit SEG1..5
key K2-KS1..5
end)"};

}  // namespace

extern constexpr ChipSpec kTm1618{
    .name = "TM1618",
    .summary = "LED driver, 8 × 4 to 5 × 7, with 5 keys",
    .package = "SOP18",
    .pinout = "DIO CLK STB K2 VDD SEG1..5/KS1..5 SEG12..14/GRID7..5 GRID4..3 GND GRID2..1",
    .sections =
        {.pins = "§IV", .commands = "§VII", .ram = "§V", .keys = "§VI", .bus = "§VIII", .timing = "§XII"},
    .lines = "STB CLK DIO",
    .protocol = led::strobed_bus(led::kShortReadWait),
    .ram_size = 14,
    .segments = kSegments,
    .grids = kGrids,
    .scan_cycle = 4 * kMilli,
    .scan_cycle_assumed = true,
    .keys = kKeys,
    .formats = kFormats,
    .display_on = {0x8F},
    .key_read = {.command = {0x42}, .length = 3},
    .ram_write = led::kRamWrite,
    .boards = kBoards,
    .create = create_led_chip<kTraits>};

}  // namespace segscope
