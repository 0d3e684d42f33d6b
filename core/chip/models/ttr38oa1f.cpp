// TTR38OA1F: an LED driver with four display modes and seven touch pads, which it reports as one code.
// Assumed: the RAM map is the TM1628's without GRID4, SEG9 and SEG10, and mode 03 holds at power-on.
#include "chip/parts/led_chip.hpp"
#include "chip/parts/touch_pads.hpp"

namespace segscope {
namespace {

constexpr Nanos kResponse = 60 * kMilli;
constexpr Nanos kLongestHold = 15 * kSecond;
constexpr int kPads = 7;

constexpr std::array kSegments{OutputRun{.names = "SEG1..8", .first_bit = 0, .stride = 1},
                               OutputRun{.names = "SEG12..14", .first_bit = 11, .stride = 1}};
constexpr std::array kGrids{OutputRun{.names = "GRID1..3", .first_bit = 0, .stride = 16},
                            OutputRun{.names = "GRID5..7", .first_bit = 64, .stride = 16}};
constexpr std::array kKeys{KeyGroup{.scans = "TP0..6"}};

/// D1 D0 of the code are bits 1 and 0, and D3 D2 bits 4 and 3.
constexpr Byte byte_of_pad(int pad) { return static_cast<Byte>(((pad + 1) & 3) | ((pad + 1) >> 2 << 3)); }

Keys pad_in_byte(const ChipSpec& /*chip*/, int /*index*/, Byte value) {
  for (int pad = 0; pad < kPads; ++pad) {
    if (value == byte_of_pad(pad)) return key_bit(pad);
  }
  return 0;
}

constexpr std::array kCodeFields{
    Field{.high = 7, .low = 5, .name = "unused"}, Field{.high = 4, .low = 3, .name = "code D3 D2"},
    Field{.high = 2, .low = 2, .name = "unused"}, Field{.high = 1, .low = 0, .name = "code D1 D0"}};
constexpr ByteFormat kCodeByte{.kind = ByteFormat::Kind::KeyCode,
                               .name = "key code",
                               .fields = kCodeFields,
                               .topic = Topic::Keys,
                               .keys = pad_in_byte};

constexpr auto kModeFields = led::mode_fields("3 × 11|4 × 10|5 × 9|6 × 8");
constexpr ByteFormat kModeCommand = led::mode_command(kModeFields);
constexpr std::array kModes{
    DisplayMode{.grids = 3, .odd_byte = 0x38}, DisplayMode{.grids = 4, .odd_byte = 0x30},
    DisplayMode{.grids = 5, .odd_byte = 0x20}, DisplayMode{.grids = 6, .odd_byte = 0}};
constexpr LedTraits kTraits{.key_bytes = 1, .wraps = false, .mode_command = &kModeCommand, .modes = kModes};
constexpr std::array kFormats{&kModeCommand,         &led::kDataCommand,    &led::kReadCommand,
                              &led::kAddressCommand, &led::kControlCommand, &kCodeByte};
constexpr TimingLimit kReadWait = led::read_wait(kMicro, "42 read 1");

class Ttr38oa1f final : public LedChip {
 public:
  Ttr38oa1f(const ChipSpec& spec, const PowerOn& power_on) : LedChip(spec, power_on, kTraits) {}

  [[nodiscard]] std::unique_ptr<Chip> clone() const override { return std::make_unique<Ttr38oa1f>(*this); }

 private:
  [[nodiscard]] Keys keys_seen() const override { return pads_.first() < 0 ? 0 : key_bit(pads_.first()); }
  [[nodiscard]] std::optional<KeyWait> key_wait(int key) const override { return pads_.wait(key); }
  [[nodiscard]] BlockedKeys keys_blocked() const override {
    return {.keys = pads_.behind_first(), .assumed = false};
  }
  [[nodiscard]] Reply key_byte(int /*index*/) const override {
    return {byte_of_pad(pads_.first()), {&kCodeByte}};
  }
  void key_changed(Recorder& recorder, int key, bool down) override {
    pads_.change(key, down, recorder.now, kResponse);
  }
  [[nodiscard]] Nanos timer_due() const override { return pads_.due(); }
  void timer(Recorder& recorder) override { pads_.tick(recorder.now); }

  TouchPads pads_{kLongestHold, TouchPads::Drop::EveryPad};
};

constexpr std::array kBoards{R"(define board cathode
title "Common cathode"
digit GRID1..3 GRID5..7
key TP0..6
end)"};

}  // namespace

extern constexpr ChipSpec kTtr38oa1f{
    .name = "TTR38OA1F",
    .summary = "LED driver, 11 × 3 to 8 × 6, with 7 touch pads",
    .package = "SOP28",
    .pinout = "DIO STB CLK TP0..6 SEG1..8 SEG12..14/GRID5..7 GRID1..3 CAP SCAN VDD VSS",
    .pins_numbered = false,
    .sections = {.pins = "§4",
                 .commands = "§7",
                 .ram = "§5",
                 .keys = "§6",
                 .bus = "§8",
                 .timing = "§13",
                 .touch = "§12"},
    .lines = "STB CLK DIO",
    .protocol = led::strobed_bus(kReadWait),
    .ram_size = 14,
    .segments = kSegments,
    .grids = kGrids,
    .scan_cycle = 4700 * kMicro,
    .scan_cycle_assumed = true,
    .keys = kKeys,
    .formats = kFormats,
    .display_on = {0x8F},
    .key_read = {.command = {0x42}, .length = 1},
    .ram_write = led::kRamWrite,
    .boards = kBoards,
    .create = create_chip<Ttr38oa1f>};

}  // namespace segscope
