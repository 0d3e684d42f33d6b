// TM1637: the LED command set on a two-wire bus with no address, and one key at a time.
#include <bit>

#include "chip/parts/led_chip.hpp"
#include "family/start_stop.hpp"

namespace segscope {
namespace {

constexpr std::array kSegments{OutputRun{.names = "SEG1..8", .first_bit = 0, .stride = 1}};
constexpr std::array kGrids{OutputRun{.names = "GRID1..6", .first_bit = 0, .stride = 8}};
constexpr std::array kKeys{KeyGroup{.input = "K1", .scans = "KS1..8", .shares_segments = true},
                           KeyGroup{.input = "K2", .scans = "KS1..8", .shares_segments = true}};
constexpr LedTraits kTraits{.key_bytes = 1, .wrap_is_used = true};

constexpr Byte kNoKey = 0xFF;
constexpr Byte kFirstCode = 0xF7;
constexpr Byte kLastCode = 0xE8;

Keys key_in_code(const ChipSpec& /*chip*/, int /*index*/, Byte value) {
  return value >= kLastCode && value <= kFirstCode ? key_bit(kFirstCode - value) : 0;
}

constexpr std::array kCodeFields{
    Field{.high = 7, .low = 5, .name = "always 1"},
    Field{.high = 4, .low = 4, .name = "K2", .values = "down|up"},
    Field{.high = 3, .low = 3, .name = "K1", .values = "down|up"},
    Field{.high = 2, .low = 0, .name = "scan line", .values = "KS8|KS7|KS6|KS5|KS4|KS3|KS2|KS1"}};
constexpr ByteFormat kCodeByte{.kind = ByteFormat::Kind::KeyCode,
                               .name = "key code",
                               .fields = kCodeFields,
                               .topic = Topic::Keys,
                               .keys = key_in_code};
constexpr std::array kFormats{&led::kDataCommand, &led::kReadCommand, &led::kAddressCommand,
                              &led::kControlCommand, &kCodeByte};

constexpr TimingLimit kClockRate = led::clock_rate(2 * kMicro);
constexpr TimingLimit kReadRate{.code = Code::ClockRate,
                                .symbol = "Fmax",
                                .name = "The clock rate of a read",
                                .minimum = 4 * kMicro,
                                .setting = "period",
                                .traffic = "42 read 1"};
constexpr TimingLimit kReadWait = led::read_wait(kMicro, "42 read 1");

class Tm1637 final : public LedChip {
 public:
  Tm1637(const ChipSpec& spec, const PowerOn& power_on) : LedChip(spec, power_on, kTraits) {}

  [[nodiscard]] std::unique_ptr<Chip> clone() const override { return std::make_unique<Tm1637>(*this); }

 private:
  [[nodiscard]] Keys keys_seen() const override { return shown_ < 0 ? 0 : key_bit(shown_); }
  [[nodiscard]] BlockedKeys keys_blocked() const override {
    return {(keys_held() & keys_seen()) == 0 ? 0 : keys_held() & ~keys_seen()};
  }
  [[nodiscard]] Reply key_byte(int /*index*/) const override {
    return {shown_ < 0 ? kNoKey : static_cast<Byte>(kFirstCode - shown_), {&kCodeByte}};
  }
  // Assumed: of several keys, the one seen first is reported until it is released.
  void timer(Recorder& recorder) override {
    LedChip::timer(recorder);
    const Keys down = LedChip::keys_seen();
    if ((down & keys_seen()) == 0) shown_ = down == 0 ? -1 : std::countr_zero(down);
  }

  int shown_ = -1;
};

constexpr std::array kBoards{
    R"(define board clock
title "Four digits with a colon"
digit GRID1 at 14 0
digit GRID2 segments SEG1..7 at 22.5 0
colon on GRID2/SEG8 at 28 0
digit GRID3..4 at 33.5 0 step 8.5 0
key K1-KS1..8 at 0 11.5 step 8 0
key K2-KS1..8 at 0 19 step 8 0
end)",
    R"(define board six-digit
title "Six digits, wired in two reversed groups"
digit GRID3..1 GRID6..4
key K1-KS1..8
key K2-KS1..8
end)",
    R"(define board colon
title "Four digits with a colon, and no points"
digit GRID1..2 segments SEG1..7 at 14 0 step 8.5 0
colon on GRID2/SEG8 at 28 0
digit GRID3..4 segments SEG1..7 at 33.5 0 step 8.5 0
key K1-KS1..8 at 0 11.5 step 8 0
key K2-KS1..8 at 0 19 step 8 0
end)",
    R"(define board decimal
title "Four digits with points, and no colon"
digit GRID1..4
key K1-KS1..8
key K2-KS1..8
end)"};

}  // namespace

extern constexpr ChipSpec kTm1637{
    .name = "TM1637",
    .summary = "LED driver, 8 × 6, with 16 keys, on two wires",
    .package = "SOP20, DIP20",
    .pinout = "GND SEG1..8/KS1..8 GRID6..1 VDD DIO CLK K1..2",
    .sections = {.pins = "pin functions",
                 .commands = "data commands",
                 .ram = "display registers",
                 .keys = "key scanning",
                 .bus = "interface",
                 .timing = "timing characteristics"},
    .lines = "CLK DIO",
    .protocol = {.family = &kStartStop,
                 .name = "two-wire",
                 .ack = true,
                 .chip_acks_reads = true,
                 .default_period = 10 * kMicro,
                 // Many modules have 10 nF on each line, which takes 70 µs to rise through their 10 kΩ.
                 .module_period = 200 * kMicro,
                 .limits = {.clock_width = &led::kClockWidth,
                            .clock_period = &kClockRate,
                            .read_period = &kReadRate,
                            .setup = &led::kSetup,
                            .hold = &led::kHold,
                            .read_wait = &kReadWait}},
    .ram_size = 6,
    .segments = kSegments,
    .grids = kGrids,
    .grids_source = true,
    .scan_cycle = 4700 * kMicro,
    .scan_cycle_assumed = true,
    .keys = kKeys,
    .formats = kFormats,
    .display_on = {0x8F},
    .key_read = {.command = {0x42}, .length = 1},
    .ram_write = led::kRamWrite,
    .boards = kBoards,
    .create = create_chip<Tm1637>};

}  // namespace segscope
