// TM1649: an LED driver with eight K0 keys, and a touch controller that has a port of its own.
#include <bit>

#include "chip/parts/led_chip.hpp"
#include "chip/parts/touch_pads.hpp"
#include "family/rules.hpp"

namespace segscope {
namespace {

constexpr int kBin0 = 3;
constexpr int kTouchClock = kBin0 + 2;
constexpr int kTouchData = kBin0 + 3;
constexpr int kOms = 0;
constexpr int kLsc = 1;
constexpr int kFirstPad = 8;
constexpr int kWordBits = 16;

constexpr Nanos kResponse = 125 * kMilli;
constexpr Nanos kStandbyResponse = 150 * kMilli;
constexpr Nanos kLowPowerDelay = 750 * kMilli;  // Assumed: the middle of the datasheet's 0.5 to 1 s.
constexpr Nanos kStandbyAfter = 8 * kSecond;
constexpr Nanos kLongestHold = 64 * kSecond;
constexpr Nanos kReadTimeout = 6 * kMilli;

constexpr std::array kSegments{OutputRun{.names = "SEG1..15", .first_bit = 0, .stride = 1}};
constexpr std::array kGrids{OutputRun{.names = "GRID1..8", .first_bit = 0, .stride = 16}};
constexpr std::array kKeys{
    KeyGroup{.input = "K0", .scans = "KS1..8", .first_bit = 3, .second_bit = 7, .shares_segments = true},
    KeyGroup{.scans = "KEY1..8"}};
constexpr LedTraits kTraits{.key_bytes = 4};

constexpr TimingLimit kTouchWidth{.code = Code::ClockWidth,
                                  .symbol = "Tlow, Thigh",
                                  .name = "A touch clock pulse",
                                  .minimum = 20 * kMicro,
                                  .setting = "touch-pulse",
                                  .traffic = "read touch",
                                  .topic = Topic::Touch};
constexpr TimingLimit kTouchRate{.code = Code::ClockRate,
                                 .symbol = "Fbr",
                                 .name = "The touch clock rate",
                                 .minimum = 40 * kMicro,
                                 .setting = "touch-period",
                                 .traffic = "read touch",
                                 .topic = Topic::Touch};
constexpr std::array kTouchLimits{&kTouchRate, &kTouchWidth};
constexpr Rule kBrokenRead{
    .code = Code::BusTimeout,
    .topic = Topic::Touch,
    .message = "The touch read stopped after {0} of its 16 bits, so the port reset after {1}",
    .hint = "Clock out all 16 bits, with no pause of {1}.",
    .fixers = {Fixer::ShortenPause},
    .explains = kBusTimeout.explains};

Keys pads_in_byte(const ChipSpec& /*chip*/, int /*index*/, Byte value) {
  return Keys{Byte(~value)} << kFirstPad;
}
Keys pad_in_code(const ChipSpec& /*chip*/, int /*index*/, Byte value) {
  return value < 8 ? key_bit(kFirstPad + 7 - value) : 0;
}

constexpr ByteFormat kPadByte{.kind = ByteFormat::Kind::KeyBits,
                              .name = "touch keys, 0 when touched",
                              .topic = Topic::Touch,
                              .keys = pads_in_byte};
constexpr std::array kCheckFields{Field{.high = 7, .low = 4, .name = "stop bits, 1010"},
                                  Field{.high = 3, .low = 0, .name = "keys touched"}};
constexpr ByteFormat kCheckByte{
    .name = "touch check", .summary = "{3} touched", .fields = kCheckFields, .topic = Topic::Touch};
constexpr std::array kCodeFields{
    Field{.high = 3, .low = 3, .name = "BIN3", .values = "a key|no key"},
    Field{.high = 2, .low = 0, .name = "BIN2 to BIN0", .values = "KEY8|KEY7|KEY6|KEY5|KEY4|KEY3|KEY2|KEY1"}};
constexpr ByteFormat kCodeByte{.kind = ByteFormat::Kind::KeyCode,
                               .name = "parallel touch code",
                               .fields = kCodeFields,
                               .topic = Topic::Touch,
                               .keys = pad_in_code};
constexpr std::array kPorts{SidePort{.name = "touch",
                                     .clock = kTouchClock,
                                     .data = kTouchData,
                                     .bits = kWordBits,
                                     .strap = kOms,
                                     .grounded = false,
                                     .default_period = 50 * kMicro},
                            SidePort{.name = "bin",
                                     .clock = -1,
                                     .data = kBin0,
                                     .bits = 4,
                                     .strap = kOms,
                                     .grounded = true,
                                     .format = &kCodeByte}};
constexpr std::array kFormats{&led::kDataCommand,    &led::kReadCommand, &led::kAddressCommand,
                              &led::kControlCommand, &led::kKeyByte,     &kPadByte,
                              &kCheckByte,           &kCodeByte};

class Tm1649 final : public LedChip {
 public:
  Tm1649(const ChipSpec& spec, const PowerOn& power_on)
      : LedChip(spec, power_on, kTraits),
        parallel_(bit_of(power_on.grounded_straps, kOms)),
        low_power_(bit_of(power_on.grounded_straps, kLsc)) {
    start_timer(standby_at_);
  }

  [[nodiscard]] std::unique_ptr<Chip> clone() const override { return std::make_unique<Tm1649>(*this); }

 private:
  [[nodiscard]] Insides insides() const override {
    Insides found = LedChip::insides();
    found.status = standby_ ? "standby" : "";
    found.facts.insert(found.facts.begin(), {"standby", json_flag(standby_), true});
    found.facts.push_back({"touch port", parallel_ ? "parallel" : format("two-wire, bit {}", {bits_})});
    return found;
  }
  [[nodiscard]] Keys keys_seen() const override { return LedChip::keys_seen() | pads_shown() << kFirstPad; }
  [[nodiscard]] std::optional<KeyWait> key_wait(int key) const override {
    return key < kFirstPad ? LedChip::key_wait(key) : pads_.wait(key - kFirstPad);
  }
  [[nodiscard]] BlockedKeys keys_blocked() const override {
    return {parallel_ ? Keys{pads_.behind_first()} << kFirstPad : 0};
  }
  [[nodiscard]] Nanos ready_at(Transfer transfer) const override {
    return transfer == Transfer::SideRead && reading() ? last_edge_ + kReadTimeout : 0;
  }

  [[nodiscard]] Keys readable_keys() const override { return key_bit(kFirstPad) - 1; }
  [[nodiscard]] bool reading() const { return read_start_ != kNever; }
  // Assumed: the parallel port shows the key that was touched first.
  [[nodiscard]] unsigned pads_shown() const {
    return parallel_ && pads_.seen() != 0 ? 1U << pads_.first() : pads_.seen();
  }
  [[nodiscard]] Byte code() const { return static_cast<Byte>(pads_.first() < 0 ? 15 : 7 - pads_.first()); }
  [[nodiscard]] unsigned word() const {
    return 0xA000U | static_cast<unsigned>(std::popcount(pads_.seen())) << 8U | (~pads_.seen() & 0xFFU);
  }

  void key_changed(Recorder& recorder, int key, bool down) override {
    if (key < kFirstPad) return LedChip::key_changed(recorder, key, down);
    // It wakes once, however many pads are touched meanwhile.
    if (standby_ && down && awake_at_ <= recorder.now)
      awake_at_ = recorder.now + kStandbyResponse + (low_power_ ? kLowPowerDelay : 0);
    const Nanos response = standby_ ? std::max(awake_at_ - recorder.now, kStandbyResponse) : kResponse;
    pads_.change(key - kFirstPad, down, recorder.now, response, response > kStandbyResponse);
    if (!standby_ && pads_.seen() == 0) standby_at_ = recorder.now + kStandbyAfter;
  }

  [[nodiscard]] Nanos timer_due() const override {
    // A change that came during a read is signalled once the host has had its last bit.
    const bool to_signal = unread_change_ && !parallel_ && outputs_low_ == 0;
    const Nanos port_due = reading() ? kReadTimeout : to_signal ? kTouchRate.minimum : kNever;
    return std::min({LedChip::timer_due(), pads_.due(), standby_at_, signal_ends_at_, last_edge_ + port_due});
  }

  void timer(Recorder& recorder) override {
    LedChip::timer(recorder);
    if (pads_.tick(recorder.now)) {
      standby_ = false;
      standby_at_ = pads_.seen() == 0 ? recorder.now + kStandbyAfter : kNever;
      unread_change_ = true;
      signal_ends_at_ = recorder.now + kStandbyAfter;
    }
    if (signal_ends_at_ <= recorder.now) {
      unread_change_ = false;
      signal_ends_at_ = kNever;
    }
    if (standby_at_ <= recorder.now) {
      standby_ = true;
      standby_at_ = kNever;
    }
    if (reading() && last_edge_ + kReadTimeout <= recorder.now) {
      recorder.report(kBrokenRead, {bits_, Time{kReadTimeout}});
      end_read(recorder);
    }
    if (parallel_) {
      outputs_low_ = static_cast<Pins>((~code() & 15U) << kBin0);
    } else if (!reading()) {
      outputs_low_ = unread_change_ ? pin(kTouchData) : 0;
    }
  }

  void side_pins(Recorder& recorder, Pins level, Pins changed) override {
    if (parallel_) {
      recorder.note_parallel_change((level >> kBin0) & 15U, kCodeByte);
    } else if (bit_of(changed, kTouchClock) && !bit_of(level, kTouchClock)) {
      on_touch_fall(recorder);
    } else if (bit_of(changed, kTouchClock) && reading()) {
      on_touch_rise(recorder, bit_of(level, kTouchData));
    }
  }

  // Assumed, as on the BS818A-2, which has this word: bit 0 goes first.
  void on_touch_fall(Recorder& recorder) {
    if (reading()) {
      recorder.check(kTouchWidth, last_edge_);
    } else {
      report_unseen_keys(*this, recorder, ~readable_keys());
      read_start_ = recorder.now;
      word_ = word();
      unread_change_ = false;
      signal_ends_at_ = kNever;
    }
    if (bits_ % 8 == 0) byte_ = ByteRecord{.start = recorder.now};
    last_edge_ = recorder.now;
    outputs_low_ = bit_of(word_, bits_) ? 0 : pin(kTouchData);
  }

  void on_touch_rise(Recorder& recorder, bool data) {
    recorder.check(kTouchWidth, last_edge_);
    if (bits_ > 0) recorder.check(kTouchRate, last_rise_);
    last_edge_ = last_rise_ = recorder.now;
    set_bits(byte_.value, 1U << (bits_ % 8), data);
    if (++bits_ % 8 != 0) return;
    byte_.end = recorder.now;
    byte_.port = 1;
    byte_.from_chip = true;
    recorder.add_byte(byte_, {bits_ == 8 ? &kPadByte : &kCheckByte});
    if (bits_ == kWordBits) end_read(recorder);
  }

  void end_read(Recorder& recorder) {
    if (bits_ > 0) recorder.add_frame(read_start_, 1);
    read_start_ = kNever;
    bits_ = 0;
  }

  TouchPads pads_{kLongestHold, TouchPads::Drop::ThatPad};
  Nanos standby_at_ = kStandbyAfter;
  Nanos awake_at_ = 0;
  /// The start signal ends, at the latest, when the chip enters standby.
  Nanos signal_ends_at_ = kNever;
  Nanos read_start_ = kNever;
  Nanos last_edge_ = 0;
  Nanos last_rise_ = 0;
  ByteRecord byte_;
  unsigned word_ = 0;
  int bits_ = 0;
  bool parallel_;
  bool low_power_;
  bool standby_ = false;
  bool unread_change_ = false;
};

constexpr std::array kBoards{
    R"(define board cathode
title "Common cathode"
led GRID1..8-SEG9 on GRID1..8/SEG9 at -2.7 7 step 8.5 0 size 0.35 colour amber
led GRID1..8-SEG10 on GRID1..8/SEG10 at -1.8 7 step 8.5 0 size 0.35 colour amber
led GRID1..8-SEG11 on GRID1..8/SEG11 at -0.9 7 step 8.5 0 size 0.35 colour amber
led GRID1..8-SEG12 on GRID1..8/SEG12 at 0 7 step 8.5 0 size 0.35 colour amber
led GRID1..8-SEG13 on GRID1..8/SEG13 at 0.9 7 step 8.5 0 size 0.35 colour amber
led GRID1..8-SEG14 on GRID1..8/SEG14 at 1.8 7 step 8.5 0 size 0.35 colour amber
led GRID1..8-SEG15 on GRID1..8/SEG15 at 2.7 7 step 8.5 0 size 0.35 colour amber
digit GRID1..8 at 0 0 step 8.5 0
key K0-KS1..8 at 0 13 step 8.5 0
key KEY1..8 at 0 20.5 step 8.5 0
end)",
    R"(define board anode
title "Common anode"
digit SEG1..15
key K0-KS1..8
key KEY1..8
end)",
    R"(define board alphanumeric
title "Fourteen-segment characters"
digit14 GRID1..8 colour amber
key K0-KS1..8
key KEY1..8
end)"};

}  // namespace

extern constexpr ChipSpec kTm1649{
    .name = "TM1649",
    .summary = "LED driver, 15 × 8, with 8 keys and 8 touch pads",
    .package = "SSOP48",
    .pinout =
        "SEG13..15 VDD GRID8..7 GND GRID6..3 GND GRID2..1 KEY5..8 GND VDD LSC OMS GND DIO SCLK STB K0 "
        "BIN0..3 KEY1..4 VDD SEG1..8/KS1..8 SEG9..12",
    .sections = {.pins = "pin functions",
                 .commands = "commands",
                 .ram = "display registers",
                 .keys = "key scanning",
                 .bus = "serial data format",
                 .timing = "timing characteristics",
                 .touch = "touch keys"},
    .lines = "STB CLK DIO BIN0..3",
    .protocol = led::strobed_bus(led::kDisputedReadWait),
    .side_ports = kPorts,
    .straps = "OMS LSC",
    .ram_size = 16,
    .segments = kSegments,
    .grids = kGrids,
    .scan_cycle = 4700 * kMicro,
    .scan_cycle_assumed = true,
    .keys = kKeys,
    .formats = kFormats,
    .more_limits = kTouchLimits,
    .display_on = {0x8F},
    .key_read = {.command = {0x42}, .length = 4},
    .ram_write = led::kRamWrite,
    .boards = kBoards,
    .create = create_chip<Tm1649>};

}  // namespace segscope
