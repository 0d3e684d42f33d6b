// TM1628: three of its pins are segments or grids, as the display mode chooses. 2 × 10 keys.
#include "chip/parts/led_chip.hpp"

namespace segscope {
namespace {

constexpr std::array kSegments{OutputRun{"SEG1..10", 0, 1}, OutputRun{"SEG12..14", 11, 1}};
constexpr std::array kGrids{OutputRun{"GRID1..7", 0, 16}};
constexpr std::array kKeys{KeyGroup{"K1", "KS1..10", 0, 3, true}, KeyGroup{"K2", "KS1..10", 1, 4, true}};

constexpr auto kModeFields = led::mode_fields("4 × 13|5 × 12|6 × 11|7 × 10");
constexpr ByteFormat kModeCommand = led::mode_command(kModeFields);
constexpr std::array kModes{DisplayMode{4, 0x3B}, DisplayMode{5, 0x1B}, DisplayMode{6, 0x0B},
                            DisplayMode{7, 0x03}};
constexpr LedTraits kTraits{.key_bytes = 5, .wraps = false, .mode_command = &kModeCommand, .modes = kModes};
constexpr std::array kFormats{&kModeCommand,         &led::kDataCommand,    &led::kReadCommand,
                              &led::kAddressCommand, &led::kControlCommand, &led::kKeyByte};

constexpr TimingLimit kReadWait = led::read_wait(2 * kMicro, "42 read 1");
constexpr TimingLimit kClockWidth = led::clock_width(500);

constexpr std::array kBoards{R"(define board cathode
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

}  // namespace

extern constexpr ChipSpec kTm1628{
    .name = "TM1628",
    .summary = "LED driver, 13 × 4 to 10 × 7, with 20 keys",
    .package = "SOP28",
    .pinout =
        "NC DIO CLK STB K1..2 VDD SEG1..10/KS1..10 SEG12..14/GRID7..5 VDD GND GRID4..3 GND GRID2..1 GND",
    .sections = {"§IV", "§V", "§VI", "§VIII", "§X", "§XIII", "§VIII"},
    .lines = "STB CLK DIO",
    .bus = led::three_wire_bus(kReadWait, kClockWidth),
    .ram_size = 14,
    .segments = kSegments,
    .grids = kGrids,
    .scan_cycle = 8 * kMilli,
    .keys = kKeys,
    .formats = kFormats,
    .display_on = "8F",
    .read_keys = "42 read 5",
    .write_ram = led::write_frames,
    .boards = kBoards,
    .create = create_led_chip<kTraits>};

}  // namespace segscope
