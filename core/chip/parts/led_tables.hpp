// Datasheet rows that the LED drivers have in common.
#pragma once

#include "chip/chip_spec.hpp"
#include "family/strobed.hpp"

namespace segscope::led {

inline constexpr Field kCommandField{
    .high = 7, .low = 6, .name = "command", .values = "display mode|data|display control|address"};
inline constexpr Field kDontCareField{.high = 5, .low = 4, .name = "don't care"};
inline constexpr Field kTestField{.high = 3, .low = 3, .name = "test", .values = "normal|test mode"};
inline constexpr Field kAddressingField{
    .high = 2, .low = 2, .name = "addressing", .values = "auto-increment|fixed address"};

inline constexpr std::array kDataFields{
    kCommandField, kDontCareField, kTestField, kAddressingField,
    Field{.high = 1, .low = 0, .name = "direction", .values = "write|forbidden|read keys|forbidden"}};
inline constexpr ByteFormat kDataCommand{
    .name = "data command", .summary = "{6}, {5}", .fields = kDataFields, .samples = "40|44"};
inline constexpr ByteFormat kReadCommand{
    .name = "key read command", .summary = "read keys", .fields = kDataFields};

inline constexpr std::array kControlFields{kCommandField, kDontCareField,
                                           Field{.high = 3, .low = 3, .name = "display", .values = "off|on"},
                                           Field{.high = 2,
                                                 .low = 0,
                                                 .name = "pulse width",
                                                 .values = "1/16|2/16|4/16|10/16|11/16|12/16|13/16|14/16"}};
inline constexpr std::array kDuties{1, 2, 4, 10, 11, 12, 13, 14};
inline constexpr ByteFormat kControlCommand{.name = "display control",
                                            .summary = "display {4}, {5}",
                                            .fields = kControlFields,
                                            .samples = "80|88|89|8A|8B|8C|8D|8E|8F"};

inline constexpr std::array kAddressFields{kCommandField, Field{.high = 5, .low = 4, .name = "must be 0"},
                                           Field{.high = 3, .low = 0, .name = "address"}};
inline constexpr ByteFormat kAddressCommand{.name = "address command",
                                            .summary = "address {1}H",
                                            .fields = kAddressFields,
                                            .samples = "C0 3F|C2 06|C4 5B"};

constexpr std::array<Field, 3> mode_fields(const char* modes) {
  return {kCommandField, Field{.high = 5, .low = 2, .name = "don't care"},
          Field{.high = 1, .low = 0, .name = "mode", .values = modes}};
}
constexpr ByteFormat mode_command(std::span<const Field> fields, const char* samples = "00|01|02|03") {
  return {.name = "display mode", .summary = "mode {4}", .fields = fields, .samples = samples};
}

/// The keys in byte `index` of a read that has a bit for each.
Keys keys_in_byte(const ChipSpec& chip, int index, Byte value);
inline constexpr ByteFormat kKeyByte{
    .kind = ByteFormat::Kind::KeyBits, .name = "key data", .topic = Topic::Keys, .keys = keys_in_byte};

inline constexpr std::array kFormats{&kDataCommand, &kReadCommand, &kAddressCommand, &kControlCommand,
                                     &kKeyByte};

constexpr TimingLimit clock_rate(Nanos period) {
  return {.code = Code::ClockRate,
          .symbol = "Fmax",
          .name = "The clock rate",
          .minimum = period,
          .setting = "period",
          .traffic = "C0 55"};
}
constexpr TimingLimit clock_width(Nanos minimum) {
  return {.code = Code::ClockWidth,
          .symbol = "PWCLK",
          .name = "A clock pulse",
          .minimum = minimum,
          .setting = "pulse",
          .traffic = "C0 55"};
}
constexpr TimingLimit read_wait(Nanos minimum, const char* traffic, const char* note = nullptr) {
  return {.code = Code::ReadWait,
          .symbol = "tWAIT",
          .name = "The wait before a read",
          .minimum = minimum,
          .setting = "twait",
          .traffic = traffic,
          .note = note};
}
inline constexpr TimingLimit kClockRate = clock_rate(kMicro);
inline constexpr TimingLimit kClockWidth = clock_width(400);
inline constexpr TimingLimit kLongClockWidth = clock_width(500);
inline constexpr TimingLimit kShortReadWait = read_wait(kMicro, "42 read 1");
inline constexpr TimingLimit kSetup{.code = Code::SetupTime,
                                    .symbol = "tSETUP",
                                    .name = "Data set-up",
                                    .minimum = 100,
                                    .setting = "setup",
                                    .traffic = "C0 55"};
inline constexpr TimingLimit kHold{.code = Code::HoldTime,
                                   .symbol = "tHOLD",
                                   .name = "Data hold",
                                   .minimum = 100,
                                   .setting = "hold",
                                   .traffic = "C0 55"};
inline constexpr TimingLimit kStrobeWidth{.code = Code::StrobeWidth,
                                          .symbol = "PWSTB",
                                          .name = "The STB pulse",
                                          .minimum = kMicro,
                                          .setting = "gap",
                                          .traffic = "40|8F"};
inline constexpr TimingLimit kClockToStrobe{.code = Code::ClockToStrobe,
                                            .symbol = "tCLK-STB",
                                            .name = "CLK↑ to STB↑",
                                            .minimum = kMicro,
                                            .setting = "strobe-lag",
                                            .traffic = "40"};
inline constexpr TimingLimit kDisputedReadWait =
    read_wait(2 * kMicro, "42 read 1", "the datasheet's text says 2 µs, its table 1 µs");

constexpr Protocol strobed_bus(const TimingLimit& read_wait, const TimingLimit& clock_width = kClockWidth) {
  return {.family = &kStrobed,
          .name = "three-wire",
          .strobe = 0,
          .clock = 1,
          .data = 2,
          .limits = {.clock_width = &clock_width,
                     .clock_period = &kClockRate,
                     .setup = &kSetup,
                     .hold = &kHold,
                     .read_wait = &read_wait,
                     .strobe_width = &kStrobeWidth,
                     .clock_to_strobe = &kClockToStrobe}};
}

inline constexpr RamWrite kRamWrite{.preamble = {0x40}, .first_address = 0xC0};

}  // namespace segscope::led
