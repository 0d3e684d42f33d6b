// TM1628, and its second sources: the PT6964, the FD628 and the AiP1628.
#include "chip/models/tm1628.hpp"

#include "chip/parts/led_chip.hpp"

namespace segscope {
namespace {

constexpr std::array kModes{
    DisplayMode{.grids = 4, .odd_byte = 0x3B}, DisplayMode{.grids = 5, .odd_byte = 0x1B},
    DisplayMode{.grids = 6, .odd_byte = 0x0B}, DisplayMode{.grids = 7, .odd_byte = 0x03}};
constexpr LedTraits kTraits{
    .key_bytes = 5, .wraps = false, .mode_command = &tm1628::kModeCommand, .modes = kModes};

/// Its datasheet gives no rate, only the shortest pulse. This is two of those.
constexpr TimingLimit kPt6964ClockRate = led::clock_rate(2 * led::kClockWidth.minimum);

/// All three allow a shorter wait before a read.
constexpr ChipSpec tm1628_by(const char* name, const Sections& sections, const TimingLimit& clock_width) {
  ChipSpec chip = second_source(tm1628::kSpec, name, "A second source of the TM1628", sections);
  chip.protocol = led::strobed_bus(led::kShortReadWait, clock_width);
  return chip;
}

}  // namespace

std::unique_ptr<Chip> tm1628::create(const ChipSpec& spec, const PowerOn& power_on) {
  return create_led_chip<kTraits>(spec, power_on);
}

extern constexpr ChipSpec kTm1628 = tm1628::kSpec;

extern constexpr ChipSpec kPt6964 = [] {
  ChipSpec chip = tm1628_by("PT6964",
                            {.pins = "pin description",
                             .commands = "commands",
                             .ram = "RAM address",
                             .keys = "key matrix",
                             .bus = "serial communication format",
                             .timing = "switching characteristics"},
                            led::kClockWidth);
  chip.pinout =
      "OSC DIO CLK STB K1..2 VDD SEG1..10/KS1..10 SEG12..14/GRID7..5 VDD GND GRID4..3 GND GRID2..1 GND";
  chip.protocol.limits.clock_period = &kPt6964ClockRate;
  return chip;
}();

extern constexpr ChipSpec kFd628 = tm1628_by(
    "FD628", {.pins = "§4", .commands = "§8.3", .ram = "§8.1", .keys = "§8.2", .bus = "§8.8", .timing = "§5"},
    led::kLongClockWidth);

extern constexpr ChipSpec kAip1628 = tm1628_by(
    "AiP1628",
    {.pins = "§2.2", .commands = "§4.3", .ram = "§4.1", .keys = "§4.2", .bus = "§4.4", .timing = "§3.3"},
    led::kClockWidth);

}  // namespace segscope
