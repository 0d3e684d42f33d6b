// TM1640: the LED command set on a two-wire bus with no ACK. It has no keys, and never drives a line.
#include "chip/parts/led_chip.hpp"
#include "family/start_stop.hpp"

namespace segscope {
namespace {

constexpr std::array kSegments{OutputRun{.names = "SEG1..8", .first_bit = 0, .stride = 1}};
constexpr std::array kGrids{OutputRun{.names = "GRID1..16", .first_bit = 0, .stride = 8}};

constexpr std::array kDataFields{led::kCommandField, led::kDontCareField, led::kTestField,
                                 led::kAddressingField, Field{.high = 1, .low = 0, .name = "don't care"}};
constexpr ByteFormat kDataCommand{
    .name = "data command", .summary = "write, {5}", .fields = kDataFields, .samples = "40|44"};
constexpr LedTraits kTraits{.ignores_direction = true, .data_command = &kDataCommand};
constexpr std::array kFormats{&kDataCommand, &led::kAddressCommand, &led::kControlCommand};

constexpr std::array kBoards{R"(define board cathode
title "Sixteen digits"
digit GRID1..8
digit GRID9..16
end)",
                             R"(define board anode
title "Common anode"
digit SEG1..8
end)",
                             R"(define board dots-8x8
title "8 × 8 matrix"
dot on GRID1/SEG1..8 at 0 3 step 3 0
dot on GRID2/SEG1..8 at 0 6 step 3 0
dot on GRID3/SEG1..8 at 0 9 step 3 0
dot on GRID4/SEG1..8 at 0 12 step 3 0
dot on GRID5/SEG1..8 at 0 15 step 3 0
dot on GRID6/SEG1..8 at 0 18 step 3 0
dot on GRID7/SEG1..8 at 0 21 step 3 0
dot on GRID8/SEG1..8 at 0 24 step 3 0
end)"};

}  // namespace

extern constexpr ChipSpec kTm1640{
    .name = "TM1640",
    .summary = "LED driver, 8 × 16, on two wires",
    .package = "SOP28",
    .pinout = "GRID12..16 VSS DIN SCLK SEG1..8 VDD GRID1..11",
    .sections =
        {.pins = "§IV", .commands = "§VII", .ram = "§VII", .keys = "§IV", .bus = "§VI", .timing = "§V"},
    .lines = "CLK DIO",
    .protocol = {.family = &kStartStop,
                 .name = "two-wire, no ACK",
                 .limits = {.clock_width = &led::kClockWidth,
                            .clock_period = &led::kClockRate,
                            .setup = &led::kSetup,
                            .hold = &led::kHold}},
    .ram_size = 16,
    .segments = kSegments,
    .grids = kGrids,
    .scan_cycle = 8 * kMilli,
    .scan_cycle_assumed = true,
    .formats = kFormats,
    .display_on = {0x8F},
    .ram_write = led::kRamWrite,
    .boards = kBoards,
    .create = create_led_chip<kTraits>};

}  // namespace segscope
