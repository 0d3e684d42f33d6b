// TM1650: four digits and 7 × 4 keys, with frames of two bytes on an I²C-like bus.
// Not modelled: the reset that follows power-on.
#include <bit>

#include "chip/parts/key_scan.hpp"
#include "chip/review.hpp"
#include "family/start_stop.hpp"

namespace segscope {
namespace {

constexpr Byte kControl = 0x48;
constexpr Byte kFirstDigit = 0x68;
constexpr Byte kIgnoredReadBits = 0x06;
constexpr Byte kIgnoredControlBits = 0x82;
constexpr Byte kStandbyBit = 0x04;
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
// Assumed: a write ignores the same two bits, as a public library relies on.
constexpr bool is_control(Byte command) { return (command & ~kIgnoredReadBits) == kControl; }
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

constexpr std::array kSegments{OutputRun{.names = "A B C D E F G DP", .first_bit = 0, .stride = 1}};
constexpr std::array kGrids{OutputRun{.names = "DIG1..4", .first_bit = 0, .stride = 8}};
constexpr std::array kKeys{
    KeyGroup{.input = "KI1", .scans = "DIG1..4"}, KeyGroup{.input = "KI2", .scans = "DIG1..4"},
    KeyGroup{.input = "KI3", .scans = "DIG1..4"}, KeyGroup{.input = "KI4", .scans = "DIG1..4"},
    KeyGroup{.input = "KI5", .scans = "DIG1..4"}, KeyGroup{.input = "KI6", .scans = "DIG1..4"},
    KeyGroup{.input = "KI7", .scans = "DIG1..4"}};

constexpr std::array kCommandFields{
    Field{.high = 7, .low = 3, .name = "01001"}, Field{.high = 2, .low = 1, .name = "00; others act alike"},
    Field{.high = 0, .low = 0, .name = "direction", .values = "set control|read the key"}};
constexpr ByteFormat kCommand{
    .name = "system command", .summary = "{4}", .fields = kCommandFields, .introduces = true};
constexpr std::array kControlFields{
    Field{.high = 7, .low = 7, .name = "don't care"},
    Field{.high = 6, .low = 4, .name = "brightness", .values = "8|1|2|3|4|5|6|7"},
    Field{.high = 3, .low = 3, .name = "segments", .values = "8 segments|7 segments"},
    Field{.high = 2, .low = 2, .name = "standby", .values = "running|standby"},
    Field{.high = 1, .low = 1, .name = "don't care"},
    Field{.high = 0, .low = 0, .name = "display", .values = "off|on"}};
constexpr ByteFormat kControlByte{.name = "control",
                                  .summary = "display {7}, level {3}, {4}, {5}",
                                  .fields = kControlFields,
                                  .samples = "48 00|48 01|48 11|48 41|48 09|48 05"};
constexpr std::array kAddressFields{
    Field{.high = 7, .low = 3, .name = "01101"},
    Field{.high = 2, .low = 1, .name = "digit", .values = "DIG1|DIG2|DIG3|DIG4"},
    Field{.high = 0, .low = 0, .name = "must be 0"}};
constexpr ByteFormat kAddress{.name = "digit address",
                              .summary = "{3}",
                              .fields = kAddressFields,
                              .samples = "68 3F|6A 06|6C 5B|6E 4F"};
constexpr std::array kCodeFields{
    Field{.high = 7, .low = 7, .name = "always 0"},
    Field{.high = 6, .low = 6, .name = "key", .values = "released|down"},
    Field{.high = 5, .low = 3, .name = "input", .values = "KI1|KI2|KI3|KI4|KI5|KI6|KI7|KI1 and KI2"},
    Field{.high = 2, .low = 2, .name = "always 1"},
    Field{.high = 1, .low = 0, .name = "scan line", .values = "DIG1|DIG2|DIG3|DIG4"}};
constexpr ByteFormat kCodeByte{.kind = ByteFormat::Kind::KeyCode,
                               .name = "key code",
                               .fields = kCodeFields,
                               .topic = Topic::Keys,
                               .keys = keys_in_code};
constexpr std::array kFormats{&kCommand, &kControlByte, &kAddress, &kCodeByte};

constexpr const char* kTraffic = "68 55";
constexpr TimingLimit kClockRate{.code = Code::ClockRate,
                                 .symbol = "Rate",
                                 .name = "The clock rate",
                                 .minimum = 250,
                                 .setting = "period",
                                 .traffic = kTraffic};
constexpr TimingLimit kClockWidth{.code = Code::ClockWidth,
                                  .symbol = "TCLOW, TCHIG",
                                  .name = "A clock pulse",
                                  .minimum = 100,
                                  .setting = "pulse",
                                  .traffic = kTraffic};
constexpr TimingLimit kSetup{.code = Code::SetupTime,
                             .symbol = "TSDA",
                             .name = "Data set-up",
                             .minimum = 30,
                             .setting = "setup",
                             .traffic = kTraffic};
constexpr TimingLimit kHold{.code = Code::HoldTime,
                            .symbol = "THDA",
                            .name = "Data hold",
                            .minimum = 10,
                            .setting = "hold",
                            .traffic = kTraffic};
constexpr TimingLimit kStartSetup{.code = Code::SetupTime,
                                  .symbol = "TSSTA",
                                  .name = "START set-up",
                                  .minimum = 100,
                                  .setting = "start-setup",
                                  .traffic = "68 55 restart 6A 55"};
constexpr TimingLimit kStartHold{.code = Code::HoldTime,
                                 .symbol = "THSTA",
                                 .name = "START hold",
                                 .minimum = 100,
                                 .setting = "start-hold",
                                 .traffic = kTraffic};
constexpr TimingLimit kStopSetup{.code = Code::SetupTime,
                                 .symbol = "TSSTO",
                                 .name = "STOP set-up",
                                 .minimum = 100,
                                 .setting = "strobe-lag",
                                 .traffic = kTraffic};
constexpr TimingLimit kStopHold{.code = Code::FrameGap,
                                .symbol = "THSTO",
                                .name = "STOP hold",
                                .minimum = 100,
                                .setting = "gap",
                                .traffic = "68 55|6A 55"};

constexpr Rule kUnknownCommand{
    .code = Code::UnknownCommand,
    .topic = Topic::Commands,
    .message = "{0} is no command of this chip, and is ignored",
    .hint =
        "Start with 48 (control), 49 (read the key), or 68, 6A, 6C or 6E (a digit). A "
        "library's 7-bit addresses 24 and 34–37 are these bytes shifted right.",
    .assumed = "the chip still acknowledges it",
    .fixers = {Fixer::JoinFrames, Fixer::SendSuggestedByte, Fixer::AddAddress},
    .explains = {Layer::Command, [](const Echo& echo) {
                   return echo.is(Code::OtherDevice) && echo.fault.time == echo.cause.time;
                 }}};
constexpr Rule kOtherControl{.code = Code::DontCareBits,
                             .topic = Topic::Commands,
                             .message = "{0} is not in the datasheet; it acts as 48",
                             .hint = "Send 48. The control byte is for the whole display, not for one digit.",
                             .assumed = "B2 and B1 are ignored, as in a read; a public library sends these",
                             .harmless = true,
                             .fixers = {Fixer::ClearIgnoredBits}};
constexpr Rule kScanStopped{.code = Code::KeyNotScanned,
                            .topic = Topic::Keys,
                            .message = "Keys are not scanned while the display is off",
                            .hint = "Send `48 01` before reading keys.",
                            .fixers = {Fixer::WaitForKeys}};

class Tm1650 final : public Chip, private Inspector {
 public:
  using Chip::Chip;

  [[nodiscard]] std::unique_ptr<Chip> clone() const override { return std::make_unique<Tm1650>(*this); }
  [[nodiscard]] const Inspector& inspector() const override { return *this; }

 private:
  [[nodiscard]] Insides insides() const override {
    return {.status = standby() ? "standby" : "",
            .facts = {{"brightness", format("{}", {brightness()}), true},
                      {"seven_segment", json_flag(seven_segments()), true},
                      {"standby", json_flag(standby()), true}}};
  }
  [[nodiscard]] Keys keys_seen() const override { return keys_in_code(spec(), 0, code_); }
  [[nodiscard]] std::optional<KeyWait> key_wait(int key) const override {
    if (scan_due_ == kNever || !bit_of(held_ ^ scanned_, key)) return std::nullopt;
    return KeyWait{scan_due_ - key_response(), scan_due_};
  }
  [[nodiscard]] BlockedKeys keys_blocked() const override {
    return {(held_ & keys_seen()) == 0 ? 0 : held_ & scanned_ & ~keys_seen()};
  }
  void review(const History& history, Recorder& remarks) const override {
    // Drivers switch on before they write the digits, so unwritten RAM is checked only at the end of the run.
    if (display_.on) check_ram_written(*this, remarks);
    // This chip is assumed to acknowledge anything, so an ACK proves another device only if the display
    // works.
    const Occurrences& unknown = history.answered_transfers;
    const bool works = display_.written != 0 && display_.on &&
                       !(display_.on_assumed && is_control(nearest_command(unknown.value)));
    if (unknown.count > 0 && !works) remarks.report(unknown, kUnknownCommand, {Hex{unknown.value}});
  }

  [[nodiscard]] int brightness() const { return ((control_ >> 4U) + 7) % 8 + 1; }
  [[nodiscard]] bool seven_segments() const { return bit_of(control_, 3); }
  [[nodiscard]] bool standby() const { return (control_ & kStandbyBit) != 0; }
  /// A key must be down for two scans to wake the chip.
  [[nodiscard]] Nanos key_response() const { return standby() ? 2 * kKeyInterval : kKeyInterval; }

  Reception receive(Recorder& recorder, Byte value, int index) override {
    if (index == 0) {
      if (is_read(value)) return {{&kCommand}, Reception::Then::Send};
      if (is_control(value) && value != kControl)
        recorder.report(kOtherControl, {Hex{value}, suggest(Hex{kControl})});
      if (makes_sense(value, 2)) return {{is_control(value) ? &kCommand : &kAddress}};
      return {{}, Reception::Then::Unknown, nearest_command(value)};
    } else if (index == 1 && is_control(command_)) {
      set_control(recorder, value);
      return {{&kControlByte}};
    } else if (index == 1 && is_digit_address(command_)) {
      return {write_ram(recorder, (command_ - kFirstDigit) / 2, value)};
    } else if (makes_sense(command_, 2)) {
      recorder.report(kExtraBytes, {Hex{value}, phrase("a command and its one data byte")});
    }
    return {};
  }

  /// The command that a 7-bit address stands for, or that was shifted once too often; else the byte itself.
  [[nodiscard]] Byte nearest_command(Byte value) const {
    for (const int shifted : {value << 1U, value >> 1U}) {
      if (shifted <= 0xFF && makes_sense(static_cast<Byte>(shifted), 2)) return static_cast<Byte>(shifted);
    }
    return value;
  }

  void apply_control(Byte value) {
    control_ = value;
    const Byte segments = seven_segments() ? 0x7F : 0xFF;
    display_.driven = standby() ? Ram{} : Ram{segments, segments, segments, segments};
    display_.level = brightness() / 8.0;  // Assumed: the eight levels are evenly spaced.
  }

  void set_control(Recorder& recorder, Byte value) {
    if ((value & kIgnoredControlBits) != 0) {
      recorder.report(kDontCareBits, {Hex{value}, suggest(Hex{value & ~kIgnoredControlBits})});
    }
    apply_control(value & ~kIgnoredControlBits);
    switch_display(recorder, value, 0);
    if (!display_.on || !seven_segments()) outputs_low_ = 0;
    schedule_scan(recorder.now);
  }

  [[nodiscard]] Reply reply(int index) const override {
    return index == 0 ? Reply{code_, {&kCodeByte}} : Reply{};
  }
  void replied(Recorder& recorder, int index) override {
    outputs_low_ = 0;
    if (index == 1) recorder.report(kReadOverrun, {1});
    if (index == 0 && !display_.on && held_ != scanned_) recorder.report(kScanStopped);
    if (index == 0) report_unseen_keys(*this, recorder);
  }
  [[nodiscard]] bool makes_sense(Byte command, int length) const override {
    return length == 2 && (is_control(command) || is_read(command) || is_digit_address(command));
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
    apply_control(control_ & ~kStandbyBit);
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
  Byte control_ = 0;
  Byte code_ = kPowerOnCode;
};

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
    .sections = {.pins = "§IV",
                 .commands = "§V",
                 .ram = "§V",
                 .keys = "§V",
                 .bus = "§V",
                 .timing = "timing parameters"},
    .lines = "SCL SDA KP",
    .protocol = {.family = &kStartStop,
                 .name = "two-wire, like I²C",
                 .msb_first = true,
                 .ack = true,
                 .wrong_address = &kUnknownCommand,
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
    .display_on = {0x48, 0x01},
    .key_read = {.command = {0x49}, .length = 1},
    .ram_write = {.first_address = kFirstDigit, .step = 2, .auto_increment = false},
    .boards = kBoards,
    .create = create_chip<Tm1650>};

// Assumed for the FD650: its datasheet has pin functions and limits, but no commands.
constexpr const char* kAsTm1650 = "assumed as the TM1650's §V";
extern constexpr ChipSpec kFd650 = second_source(kTm1650, "FD650", "A second source of the TM1650",
                                                 {.pins = "§4",
                                                  .commands = kAsTm1650,
                                                  .ram = kAsTm1650,
                                                  .keys = kAsTm1650,
                                                  .bus = kAsTm1650,
                                                  .timing = "§5"});
extern constexpr ChipSpec kAip650 = second_source(
    kTm1650, "AiP650", "A second source of the TM1650",
    {.pins = "§2.2", .commands = "§4.2", .ram = "§4.1", .keys = "§4.3", .bus = "§4.4", .timing = "§3.2"});

}  // namespace segscope
