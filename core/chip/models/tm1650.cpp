// TM1650: four digits and 7 × 4 keys, with frames of two bytes on an I²C-like bus.
// Not modelled: the reset that follows power-on.
#include <bit>

#include "chip/parts/key_scan.hpp"

namespace segscope {
namespace {

constexpr Byte kControl = 0x48;
constexpr Byte kFirstDigit = 0x68;
constexpr Byte kIgnoredReadBits = 0x06;
constexpr Byte kIgnoredControlBits = 0x82;
constexpr Byte kFirstCode = 0x44;
constexpr Byte kPairCode = 0x7C;
constexpr Byte kDownBit = 0x40;
constexpr Byte kPowerOnCode = 0x2E;
constexpr int kDigits = 4;
constexpr int kKeyCount = 28;
constexpr Keys kWakingKeys = 0xFFFF;  // KI1 to KI4
constexpr int kKeyLine = 2;
constexpr Nanos kKeyInterval = 40 * kMilli;

constexpr bool is_read(Byte command) { return (command & ~kIgnoredReadBits) == (kControl | 1); }
constexpr bool is_digit_address(Byte command) { return (command & ~0x06) == kFirstDigit; }
constexpr Keys pair_on(int digit) { return key_bit(digit) | key_bit(kDigits + digit); }
constexpr Byte code_of(int key) { return static_cast<Byte>(kFirstCode + key / kDigits * 8 + key % kDigits); }

Keys keys_in_code(const ChipSpec& /*chip*/, int /*index*/, Byte value) {
  if ((value & ~3) == kPairCode) return pair_on(value & 3);
  for (int key = 0; key < kKeyCount; ++key) {
    if (value == code_of(key)) return key_bit(key);
  }
  return 0;
}

constexpr std::array kSegments{OutputRun{"A B C D E F G DP", 0, 1}};
constexpr std::array kGrids{OutputRun{"DIG1..4", 0, 8}};
constexpr std::array kKeys{KeyGroup{"KI1", "DIG1..4"}, KeyGroup{"KI2", "DIG1..4"}, KeyGroup{"KI3", "DIG1..4"},
                           KeyGroup{"KI4", "DIG1..4"}, KeyGroup{"KI5", "DIG1..4"}, KeyGroup{"KI6", "DIG1..4"},
                           KeyGroup{"KI7", "DIG1..4"}};

constexpr std::array kCommandFields{Field{7, 3, "01001"}, Field{2, 1, "00; any in a read"},
                                    Field{0, 0, "direction", "set control|read the key"}};
constexpr ByteFormat kCommand{
    .name = "system command", .summary = "{4}", .fields = kCommandFields, .introduces = true};
constexpr std::array kControlFields{Field{7, 7, "don't care"},
                                    Field{6, 4, "brightness", "8|1|2|3|4|5|6|7"},
                                    Field{3, 3, "segments", "8 segments|7 segments"},
                                    Field{2, 2, "standby", "running|standby"},
                                    Field{1, 1, "don't care"},
                                    Field{0, 0, "display", "off|on"}};
constexpr ByteFormat kControlByte{.name = "control",
                                  .summary = "display {7}, level {3}, {4}, {5}",
                                  .fields = kControlFields,
                                  .samples = "48 00|48 01|48 11|48 41|48 09|48 05"};
constexpr std::array kAddressFields{Field{7, 3, "01101"}, Field{2, 1, "digit", "DIG1|DIG2|DIG3|DIG4"},
                                    Field{0, 0, "must be 0"}};
constexpr ByteFormat kAddress{.name = "digit address",
                              .summary = "{3}",
                              .fields = kAddressFields,
                              .samples = "68 3F|6A 06|6C 5B|6E 4F"};
constexpr std::array kCodeFields{Field{7, 7, "always 0"}, Field{6, 6, "key", "released|down"},
                                 Field{5, 3, "input", "KI1|KI2|KI3|KI4|KI5|KI6|KI7|KI1 and KI2"},
                                 Field{2, 2, "always 1"}, Field{1, 0, "scan line", "DIG1|DIG2|DIG3|DIG4"}};
constexpr ByteFormat kCodeByte{.kind = ByteFormat::Kind::KeyCode,
                               .name = "key code",
                               .fields = kCodeFields,
                               .topic = Topic::Keys,
                               .keys = keys_in_code};
constexpr std::array kFormats{&kCommand, &kControlByte, &kAddress, &kCodeByte};

constexpr const char* kTraffic = "68 55";
constexpr TimingLimit kClockRate{Code::ClockRate, "Rate", "The clock rate", 250, "period", kTraffic};
constexpr TimingLimit kClockWidth{Code::ClockWidth, "TCLOW, TCHIG", "A clock pulse", 100, "pulse", kTraffic};
constexpr TimingLimit kSetup{Code::SetupTime, "TSDA", "Data set-up", 30, "setup", kTraffic};
constexpr TimingLimit kHold{Code::HoldTime, "THDA", "Data hold", 10, "hold", kTraffic};
constexpr TimingLimit kStartSetup{Code::SetupTime,      "TSSTA", "START set-up", 100, "start-setup",
                                  "68 55 restart 6A 55"};
constexpr TimingLimit kStartHold{Code::HoldTime, "THSTA", "START hold", 100, "start-hold", kTraffic};
constexpr TimingLimit kStopSetup{Code::SetupTime, "TSSTO", "STOP set-up", 100, "strobe-lag", kTraffic};
constexpr TimingLimit kStopHold{Code::FrameGap, "THSTO", "STOP hold", 100, "gap", "68 55|6A 55"};

constexpr Rule kUnknownCommand{Code::UnknownCommand, Topic::Commands,
                               "{0} is no command of this chip, and is ignored",
                               "Start with 48 (control), 49 (read the key), or 68, 6A, 6C or 6E (a digit). A "
                               "library's 7-bit addresses 24 and 34–37 are these bytes shifted right.",
                               "the chip still acknowledges it"};
constexpr Rule kScanStopped{Code::KeyNotScanned, Topic::Keys, "Keys are not scanned while the display is off",
                            "Send `48 01` before reading keys."};

class Tm1650 final : public Chip {
 public:
  using Chip::Chip;

  [[nodiscard]] std::unique_ptr<Chip> clone() const override { return std::make_unique<Tm1650>(*this); }
  [[nodiscard]] Ram driven() const override {
    const Byte segments = seven_segments() ? 0x7F : 0xFF;
    return standby() ? Ram{} : Ram{segments, segments, segments, segments};
  }
  // Assumed: the eight levels are evenly spaced.
  [[nodiscard]] double intensity() const override { return brightness() / 8.0; }
  [[nodiscard]] const char* status() const override { return standby() ? "standby" : ""; }
  void list_facts(Facts& facts) const override {
    facts.push_back({"brightness", format("{}", {brightness()}), true});
    facts.push_back({"seven_segment", json_flag(seven_segments()), true});
    facts.push_back({"standby", json_flag(standby()), true});
  }
  [[nodiscard]] Keys keys_seen() const override { return keys_in_code(spec(), 0, code_); }
  [[nodiscard]] std::optional<KeyWait> key_wait(int key) const override {
    if (scan_due_ == kNever || !bit_of(held_ ^ scanned_, key)) return std::nullopt;
    return KeyWait{scan_due_ - key_response(), scan_due_};
  }
  void review(Recorder& recorder) const override {
    Chip::review(recorder);
    // Drivers switch on first and then write the digits, so only the end of the run can tell.
    if (display_.on) check_ram_written(recorder);
  }

 private:
  [[nodiscard]] int brightness() const { return ((control_ >> 4U) + 7) % 8 + 1; }
  [[nodiscard]] bool seven_segments() const { return bit_of(control_, 3); }
  [[nodiscard]] bool standby() const { return bit_of(control_, 2); }
  /// A key must be down for two scans to wake the chip.
  [[nodiscard]] Nanos key_response() const { return standby() ? 2 * kKeyInterval : kKeyInterval; }

  Reception receive(Recorder& recorder, Byte value, int index) override {
    if (index == 0) {
      command_ = value;
      if (is_read(value)) return {{&kCommand}, Reception::Then::Send};
      if (makes_sense(value, 2)) return {{value == kControl ? &kCommand : &kAddress}};
      recorder.report(kUnknownCommand, {Hex{value}});
    } else if (index == 1 && command_ == kControl) {
      set_control(recorder, value);
      return {{&kControlByte}};
    } else if (index == 1 && is_digit_address(command_)) {
      return {write_ram(recorder, (command_ - kFirstDigit) / 2, value)};
    } else if (makes_sense(command_, 2)) {
      recorder.report(kExtraBytes, {Hex{value}, "a command and its one data byte"});
    }
    return {};
  }

  void set_control(Recorder& recorder, Byte value) {
    if ((value & kIgnoredControlBits) != 0) {
      recorder.report(kDontCareBits, {Hex{value}, Hex{value & ~kIgnoredControlBits}});
    }
    control_ = value & ~kIgnoredControlBits;
    switch_display(recorder, bit_of(value, 0));
    if (!display_.on || !seven_segments()) outputs_low_ = 0;
    schedule_scan(recorder.now);
  }

  [[nodiscard]] Reply reply(int index) const override {
    return index == 0 ? Reply{code_, {&kCodeByte}} : Reply{};
  }
  void replied(Recorder& recorder, int index) override {
    outputs_low_ = 0;
    if (index == 1) recorder.report(kReadOverrun, {"1 byte"});
    if (index == 0 && !display_.on && held_ != scanned_) recorder.report(kScanStopped);
    if (index == 0) report_unseen_keys(*this, recorder);
  }
  [[nodiscard]] bool makes_sense(Byte command, int length) const override {
    return length == 2 && (command == kControl || is_read(command) || is_digit_address(command));
  }

  void key_changed(Recorder& recorder, int key, bool down) override {
    set_bits(held_, key_bit(key), down);
    schedule_scan(recorder.now);
  }
  void schedule_scan(Nanos now) {
    scan_due_ = display_.on && held_ != scanned_ ? std::min(scan_due_, now + key_response()) : kNever;
  }
  [[nodiscard]] Nanos timer_due() const override { return scan_due_; }

  void timer(Recorder& /*recorder*/) override {
    scan_due_ = kNever;
    scanned_ = held_;
    if (standby() && (held_ & kWakingKeys) == 0) return;
    set_bits(control_, 4U, false);
    const Byte before = code_;
    const Keys shown = keys_seen();
    if (shown == 0 || (held_ & shown) != shown) {
      code_ = held_ == 0 ? code_ & ~kDownBit : code_of(std::countr_zero(held_));
    }
    for (int digit = kDigits - 1; digit >= 0; --digit) {
      if ((held_ & pair_on(digit)) == pair_on(digit)) code_ = static_cast<Byte>(kPairCode + digit);
    }
    if (seven_segments() && code_ != before && held_ != 0) outputs_low_ = pin(kKeyLine);
  }

  Nanos scan_due_ = kNever;
  Keys held_ = 0;
  Keys scanned_ = 0;
  Byte command_ = 0;
  Byte control_ = 0;
  Byte code_ = kPowerOnCode;
};

std::vector<Bytes> write_frames(int address, std::span<const Byte> data) {
  std::vector<Bytes> frames;
  for (const Byte value : data) frames.push_back({static_cast<Byte>(kFirstDigit + 2 * address++), value});
  return frames;
}

constexpr std::array kBoards{R"(define board cathode
title "Four digits"
digit DIG1..4
key KI1..7-DIG1
key KI1..7-DIG2
key KI1..7-DIG3
key KI1..7-DIG4
end)"};

}  // namespace

extern constexpr ChipSpec kTm1650{
    .name = "TM1650",
    .summary = "LED driver, 8 × 4, with 28 keys, on two wires",
    .package = "SOP16, DIP16",
    .pinout = "DIG1 SCL SDA GND DIG2..4 A/KI1 B/KI2 VCC C/KI3 D/KI4 E/KI5 F/KI6 G/KI7 DP/KP",
    .sections = {"§IV", "§V", "§V", "§V", "§V", "timing parameters", "§V"},
    .lines = "SCL SDA KP",
    .bus = {.name = "two-wire, like I²C",
            .msb_first = true,
            .ack = true,
            .pull_delay = 30,
            .release_delay = 40,
            .default_period = 10 * kMicro,
            .limits = {.clock_width = &kClockWidth,
                       .clock_period = &kClockRate,
                       .setup = &kSetup,
                       .hold = &kHold,
                       .start_setup = &kStartSetup,
                       .start_hold = &kStartHold,
                       .stop_setup = &kStopSetup,
                       .stop_hold = &kStopHold}},
    .ram_size = kDigits,
    .segments = kSegments,
    .grids = kGrids,
    .scan_cycle = 8 * kMilli,
    .keys = kKeys,
    .formats = kFormats,
    .display_on = "48 01",
    .read_keys = "49 read 1",
    .write_ram = write_frames,
    .boards = kBoards,
    .create = create_chip<Tm1650>};

}  // namespace segscope
