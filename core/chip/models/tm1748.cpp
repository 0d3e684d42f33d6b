// TM1748: an I²C slave with a 28 × 4 LCD driver, four PWM outputs, a buzzer output and eight touch pads.
#include "chip/parts/touch_pads.hpp"
#include "family/start_stop.hpp"

namespace segscope {
namespace {

enum Register : Byte {
  kPinMode = 0xBD,
  kTarget = 0xBE,
  kControl = 0xBF,
  kFirstData = 0xC0,
  kBuzzer = 0xCE,
  kSleep = 0xCF,
  kKeyState = 0xF0,
};
constexpr Byte kWriteAddress = 0xA0;
constexpr Byte kToDisplay = 0x40;
constexpr Byte kToPwm = 0x41;
constexpr int kRamSize = 14;
constexpr int kPwmCount = 4;
constexpr int kBuzzerLine = 2;
constexpr int kFirstPwmLine = 3;
constexpr int kPwmAddress = 10;  // SEG20 to SEG23 are the four halves of this byte and the next.

constexpr Nanos kBuzzerStep = 40 * kMilli;
constexpr Nanos kPwmStep = 16 * kMicro;    // Assumed: the datasheet gives no PWM frequency.
constexpr Nanos kResponse = 125 * kMilli;  // Assumed, as on the TM1649.
constexpr Nanos kSleepDelay = kSecond;
constexpr Nanos kIdleSleep = 8 * kSecond;
constexpr Nanos kLongestHold = 64 * kSecond;

constexpr std::array kSegments{OutputRun{.names = "SEG0..27", .first_bit = 0, .stride = 4}};
constexpr std::array kCommons{OutputRun{.names = "COM0..3", .first_bit = 0, .stride = 1}};
constexpr std::array kKeys{KeyGroup{.scans = "KEY1..8"}};

constexpr std::array kAddressFields{Field{.high = 7, .low = 1, .name = "address, 1010000"},
                                    Field{.high = 0, .low = 0, .name = "direction", .values = "write|read"}};
constexpr ByteFormat kAddressByte{.name = "address byte",
                                  .summary = "{3}",
                                  .fields = kAddressFields,
                                  .topic = Topic::Bus,
                                  .introduces = true};
constexpr ByteFormat kRegisterByte{.name = "register", .summary = "register {0}", .introduces = true};
constexpr std::array kPinModeFields{
    Field{.high = 7, .low = 6, .name = "must be 0"},
    Field{.high = 5, .low = 4, .name = "PWM pins", .values = "no PWM pin|PWM3|PWM2–3|PWM0–3"},
    Field{.high = 3, .low = 0, .name = "must be 0"}};
constexpr ByteFormat kPinModeByte{.name = "BD: PWM pins",
                                  .summary = "{3}",
                                  .fields = kPinModeFields,
                                  .samples = "A0 BD 00|A0 BD 10|A0 BD 20|A0 BD 30"};
constexpr std::array kTargetFields{
    Field{.high = 7, .low = 1, .name = "0100000"},
    Field{.high = 0, .low = 0, .name = "C0 onwards is", .values = "display RAM|PWM"}};
constexpr ByteFormat kTargetByte{.name = "BE: data target",
                                 .summary = "data goes to {3}",
                                 .fields = kTargetFields,
                                 .samples = "A0 BE 40|A0 BE 41"};
constexpr std::array kControlFields{
    Field{.high = 7, .low = 5, .name = "100"},
    Field{.high = 4, .low = 4, .name = "display", .values = "off|on"},
    Field{.high = 3, .low = 3, .name = "drive", .values = "1/3 bias|everything lit"},
    Field{.high = 2, .low = 0, .name = "LCD voltage"}};
constexpr ByteFormat kControlByte{.name = "BF: display control",
                                  .summary = "display {3}, {4}, level {5}",
                                  .fields = kControlFields,
                                  .samples = "A0 BF 87|A0 BF 90|A0 BF 93|A0 BF 97|A0 BF 9F"};
constexpr std::array kPwmFields{Field{.high = 7, .low = 6, .name = "don't care"},
                                Field{.high = 5, .low = 0, .name = "level"}};
constexpr ByteFormat kPwmByte{.name = "PWM level", .summary = "PWM {1} at {3}/64", .fields = kPwmFields};
constexpr std::array kBuzzerFields{Field{.high = 7, .low = 0, .name = "steps of 40 ms"}};
constexpr ByteFormat kBuzzerByte{.name = "CE: buzzer",
                                 .summary = "buzzer for {2} × 40 ms",
                                 .fields = kBuzzerFields,
                                 .samples = "A0 CE 05|A0 CE 19"};
constexpr std::array kSleepFields{
    Field{.high = 7, .low = 1, .name = "must be 0"},
    Field{.high = 0, .low = 0, .name = "sleep", .values = "stay awake|sleep in 1 s"}};
constexpr ByteFormat kSleepByte{
    .name = "CF: sleep", .summary = "{3}", .fields = kSleepFields, .samples = "A0 CF 01"};
constexpr ByteFormat kKeyByte{.kind = ByteFormat::Kind::KeyBits,
                              .name = "F0: touch keys",
                              .topic = Topic::Keys,
                              .keys = [](const ChipSpec&, int, Byte value) { return Keys{value}; }};
constexpr std::array kFormats{&kAddressByte, &kPinModeByte, &kTargetByte, &kControlByte,
                              &kPwmByte,     &kBuzzerByte,  &kSleepByte,  &kKeyByte};

constexpr const char* kTraffic = "A0 C0 55";
constexpr TimingLimit kClockRate{.code = Code::ClockRate,
                                 .symbol = "fSCL",
                                 .name = "The clock rate",
                                 .minimum = 10 * kMicro,
                                 .setting = "period",
                                 .traffic = kTraffic};
constexpr TimingLimit kClockWidth{.code = Code::ClockWidth,
                                  .symbol = "TLOW, THIGH",
                                  .name = "A clock pulse",
                                  .minimum = 5 * kMicro,
                                  .setting = "pulse",
                                  .traffic = kTraffic};
constexpr TimingLimit kSetup{.code = Code::SetupTime,
                             .symbol = "tSU;DAT",
                             .name = "Data set-up",
                             .minimum = 250,
                             .setting = "setup",
                             .traffic = kTraffic,
                             .note = "250 ns, as in standard-mode I²C",
                             .assumed = true};
constexpr TimingLimit gap(const char* name, Nanos minimum, const char* traffic) {
  return {.code = Code::FrameGap,
          .symbol = "gap",
          .name = name,
          .minimum = minimum,
          .setting = "gap",
          .traffic = traffic,
          .note = "that the frame still lands is assumed",
          .topic = Topic::Bus};
}
constexpr TimingLimit kAfterDisplayWrite =
    gap("The pause after a display write", kMilli, "A0 C0 3F|A0 BF 97");
constexpr TimingLimit kAfterOtherWrite =
    gap("The pause after a register write", 200 * kMicro, "A0 BF 97|A0 C0 3F");
constexpr TimingLimit kBetweenKeyReads =
    gap("The pause between key reads", 10 * kMilli, "A0 F0 restart A1 read 1|A0 F0 restart A1 read 1");
constexpr std::array kGaps{&kAfterDisplayWrite, &kAfterOtherWrite, &kBetweenKeyReads};

constexpr Rule kWrongAddress{
    .code = Code::Nack,
    .topic = Topic::Bus,
    .message = "No ACK: {0} is not this chip's address byte",
    .hint = "Send A0 to write, or A1 to read. A library that takes a 7-bit address wants 50.",
    .fixers = {Fixer::SendSuggestedByte}};
constexpr Rule kNotWritable{.code = Code::UnknownRegister,
                            .topic = Topic::Commands,
                            .message = "{0} is no register that can be written",
                            .hint = "Write to BD, BE, BF, C0–CD, CE or CF.",
                            .assumed = "the data is ignored",
                            .fixers = {Fixer::RewriteIfRead}};
constexpr Rule kNotReadable{
    .code = Code::UnknownRegister,
    .topic = Topic::Commands,
    .message = "Register {0} cannot be read, and gives FF",
    .hint = "Only F0 can be read: send A0 F0, a repeated START and A1, and read one byte.",
    .in_script = "`A0 F0 restart A1 read 1`",
    .fixers = {Fixer::RewriteIfRead}};
constexpr Rule kForbiddenTarget{.code = Code::ForbiddenDataMode,
                                .topic = Topic::Commands,
                                .message = "{0} is forbidden in register BE, and is ignored",
                                .hint = "Write 40 for display RAM or 41 for PWM.",
                                .fixers = {Fixer::JoinFrames, Fixer::SendSuggestedByte}};
constexpr Rule kModeChanged{.code = Code::ModeChanged,
                            .topic = Topic::Commands,
                            .message = "BD was set to {0}, and now changes to {1}",
                            .hint = "Set BD once, after power-on.",
                            .assumed = "the new value lands",
                            .fixers = {Fixer::KeepMode}};
constexpr Rule kPastTheEnd{.code = Code::AddressOverrun,
                           .topic = Topic::Ram,
                           .message = "The data runs past register {0}, so the rest is dropped",
                           .hint = "Stop at {0}.",
                           .assumed = "bytes past the end are dropped",
                           .fixers = {Fixer::StayWithinRam}};
constexpr const char* kBackToDisplay = "If these are digits, send A0 BE 40 before them.";
constexpr Rule kPastLastPwm{
    .code = Code::AddressOverrun,
    .topic = Topic::Commands,
    .message = "BE is still 41, so this data sets the PWM levels, and runs past the last at C3",
    .hint = kBackToDisplay,
    .assumed = kPastTheEnd.assumed,
    .fixers = {Fixer::StayWithinRam},
    .explains = {Layer::Command, [](const Echo& echo) {
                   return echo.is(Code::DontCareBits) || echo.is(Code::UninitialisedRam);
                 }}};
constexpr Rule kOnlyPwm{
    .code = Code::UninitialisedRam,
    .topic = Topic::Commands,
    .message =
        "The display is on, but its RAM was never written: BE is 41, so the data went to the PWM levels",
    .hint = kBackToDisplay,
    .fixers = {Fixer::PreambleFirst}};
constexpr Rule kNoPwmLevel{.code = Code::DontCareBits,
                           .topic = Topic::Commands,
                           .message = "BE is 41, so {0} is a PWM level, which has six bits; it acts as {1}",
                           .hint = "For a level, send {1}. If these are digits, send A0 BE 40 before them.",
                           .fixers = {Fixer::ClearIgnoredBits},
                           .explains = {Layer::Data, [](const Echo& echo) {
                                          return echo.fault.rule == &kOnlyPwm && echo.in_same_frame();
                                        }}};

class Tm1748 final : public Chip, private Inspector {
 public:
  Tm1748(const ChipSpec& spec, const PowerOn& power_on) : Chip(spec, power_on) {
    outputs_low_ = pin(kBuzzerLine) | 15U << kFirstPwmLine;
    start_timer(sleep_at_);
  }

  [[nodiscard]] std::unique_ptr<Chip> clone() const override { return std::make_unique<Tm1748>(*this); }
  [[nodiscard]] const Inspector& inspector() const override { return *this; }
  [[nodiscard]] Pulse pulse(int line) const override {
    const int channel = line - kFirstPwmLine;
    if (channel < kPwmCount - pwm_pins() || channel >= kPwmCount || pwm_[channel] == 0) return {};
    return {64 * kPwmStep, pwm_[channel] * kPwmStep};
  }

 private:
  [[nodiscard]] Insides insides() const override {
    Facts facts;
    facts.push_back({"pwm", format("[{},{},{},{}]", {pwm_[0], pwm_[1], pwm_[2], pwm_[3]}), true});
    facts.push_back({"pwm_pins", format("{}", {pwm_pins()}), true});
    facts.push_back({"buzzer", json_flag(buzzer_until_ != kNever), true});
    facts.push_back({"asleep", json_flag(asleep_), true});
    facts.push_back({"all_on", json_flag(display_.all_lit), true});
    facts.push_back({"lcd_level", format("{}", {lcd_level_}), true});
    facts.push_back({"register", format("{}", {Hex{register_}})});
    facts.push_back({"target", to_pwm_ ? "PWM" : "display"});
    const bool in_ram = !to_pwm_ && register_ >= kFirstData && register_ < kBuzzer;
    return {.address = in_ram ? register_ - kFirstData : -1,
            .status = asleep_ ? "asleep" : "",
            .facts = std::move(facts)};
  }
  [[nodiscard]] Keys keys_seen() const override { return pads_.seen(); }
  [[nodiscard]] std::optional<KeyWait> key_wait(int key) const override { return pads_.wait(key); }
  [[nodiscard]] Nanos ready_at(Transfer transfer) const override {
    const bool reads = transfer == Transfer::Read;
    const Nanos after_write =
        pending_gap_ != nullptr ? last_byte_ + pending_gap_->minimum : last_write_ + write_gap_->minimum;
    return std::max(after_write,
                    reads ? (read_keys_ ? last_byte_ : last_key_read_) + kBetweenKeyReads.minimum : 0);
  }
  void review(const History& history, Recorder& remarks) const override {
    if (!history.last_diverted || !to_pwm_ || !display_.on || display_.on_assumed || display_.all_lit ||
        display_.written != 0)
      return;
    remarks.origin = *history.last_diverted;
    remarks.report(kOnlyPwm);
  }

  [[nodiscard]] int pwm_pins() const { return pin_mode_ == 3 ? kPwmCount : pin_mode_; }

  Reception receive(Recorder& recorder, Byte value, int index) override {
    if (index == 0) return take_address(recorder, value);
    if (index == 1) {
      register_ = first_register_ = value;
      return {{&kRegisterByte}};
    }
    last_byte_ = recorder.now;
    const bool data = first_register_ >= kFirstData && first_register_ < kBuzzer;
    if (index == 2) pending_gap_ = data && !to_pwm_ ? &kAfterDisplayWrite : &kAfterOtherWrite;
    if (data) return {write_data(recorder, value)};
    if (index == 2) return {write_register(recorder, value)};
    if (writable(register_))
      recorder.report(kExtraBytes, {Hex{value}, phrase("a register and its one data byte")});
    return {};
  }

  Reception take_address(Recorder& recorder, Byte value) {
    if ((value & ~1) != kWriteAddress) return {{}, Reception::Then::NotAddressed};
    const Nanos start = port().transfer_start();
    const bool reads = bit_of(value, 0);
    // A read begins with the write that names its register, if that is in the same frame.
    const bool begins = !reads || began_ < std::max({port().frame_start(), last_key_read_, last_write_});
    if (begins) {
      recorder.check(*write_gap_, last_write_, start);
      began_ = start;
    }
    wake(recorder.now);
    if (reads && register_ == kKeyState) recorder.check(kBetweenKeyReads, last_key_read_, began_);
    return {{&kAddressByte}, reads ? Reception::Then::Send : Reception::Then::Receive};
  }

  Meaning write_data(Recorder& recorder, Byte value) {
    const int offset = register_ - kFirstData;
    const int size = to_pwm_ ? kPwmCount : kRamSize;
    if (offset >= size) {
      recorder.report(to_pwm_ ? kPastLastPwm : kPastTheEnd, {Hex{kFirstData + size - 1}});
      return {};
    }
    ++register_;
    if (!to_pwm_) return write_ram(recorder, offset, value);
    const Byte level = pwm_[offset] = value & 0x3F;  // Assumed: the level is the low six bits.
    if (level != value) recorder.report(kNoPwmLevel, {Hex{value}, suggest(Hex{level})});
    recorder.history().last_diverted = recorder.origin;
    recorder.add_pulse(kFirstPwmLine + offset, pulse(kFirstPwmLine + offset));
    return {&kPwmByte, offset};
  }

  static bool writable(Byte address) { return address >= kPinMode && address <= kSleep; }

  /// The bits of `value` in `mask`, with a note if the others differ from `fixed`.
  static Byte masked(Recorder& recorder, Byte value, Byte mask, Byte fixed) {
    if ((value & ~mask) != fixed)
      recorder.report(kDontCareBits, {Hex{value}, suggest(Hex{(value & mask) | fixed})});
    return value & mask;
  }

  Meaning write_register(Recorder& recorder, Byte value) {
    switch (register_) {
      case kPinMode: set_pin_mode(recorder, masked(recorder, value, 0x30, 0) >> 4U); return {&kPinModeByte};
      case kTarget:
        if (value != kToDisplay && value != kToPwm) {
          recorder.report(kForbiddenTarget, {Hex{value}, suggest(Hex{kToDisplay | (value & 1)})});
          return {};
        }
        to_pwm_ = value == kToPwm;
        return {&kTargetByte};
      case kControl:
        lcd_level_ = masked(recorder, value, 0x1F, 0x80) & 7;
        display_.level = (lcd_level_ + 2) / 9.0;  // Assumed: contrast grows evenly with the voltage setting.
        display_.all_lit = bit_of(value, 3);
        switch_display(recorder, value, 4);
        return {&kControlByte};
      case kBuzzer:
        sound_until(value == 0 ? kNever : recorder.now + value * kBuzzerStep);
        return {&kBuzzerByte};
      case kSleep:
        if (masked(recorder, value, 1, 0) != 0) sleep_at_ = recorder.now + kSleepDelay;
        return {&kSleepByte};
      default: recorder.report(kNotWritable, {Hex{register_}}); return {};
    }
  }

  void set_pin_mode(Recorder& recorder, int mode) {
    if (pin_mode_set_ && mode != pin_mode_)
      recorder.report(kModeChanged, {Hex{pin_mode_ << 4}, Hex{mode << 4}});
    if (!pin_mode_set_) recorder.history().mode_set = recorder.origin;
    pin_mode_ = mode;
    pin_mode_set_ = true;
    for (int channel = 0; channel < kPwmCount; ++channel) {
      const bool is_segment = channel < kPwmCount - pwm_pins();
      set_bits(display_.driven[kPwmAddress + channel / 2], channel % 2 == 0 ? 0x0FU : 0xF0U, is_segment);
    }
    for (int line = kFirstPwmLine; line < kFirstPwmLine + kPwmCount; ++line)
      recorder.add_pulse(line, pulse(line));
  }

  void sound_until(Nanos until) {
    buzzer_until_ = until;
    set_bits(outputs_low_, pin(kBuzzerLine), until == kNever);
  }

  // Assumed: a valid transfer restarts the 8 s, and so cancels a sleep that CF asked for.
  void wake(Nanos now) {
    asleep_ = false;
    sleep_at_ = pads_.seen() == 0 ? now + kIdleSleep : kNever;
  }

  [[nodiscard]] Reply reply(int index) const override {
    return register_ == kKeyState && index == 0 ? Reply{static_cast<Byte>(pads_.seen()), {&kKeyByte}}
                                                : Reply{};
  }
  void replied(Recorder& recorder, int index) override {
    if (register_ != kKeyState) {
      if (index == 0) recorder.report(kNotReadable, {Hex{register_}});
      return;
    }
    read_keys_ = true;
    last_byte_ = recorder.now;
    if (index == 0) report_unseen_keys(*this, recorder);
    if (index == 1) recorder.report(kReadOverrun, {1});
  }
  void frame_ended(Recorder& recorder) override {
    // A repeated START leaves no STOP to measure from.
    const Nanos end = port().transfer_start() == recorder.now ? last_byte_ : recorder.now;
    if (read_keys_) last_key_read_ = end;
    if (pending_gap_ != nullptr) {
      write_gap_ = pending_gap_;
      last_write_ = end;
    }
    pending_gap_ = nullptr;
    read_keys_ = false;
  }
  [[nodiscard]] bool makes_sense(Byte command, int /*length*/) const override {
    return (command & ~1) == kWriteAddress;
  }

  void key_changed(Recorder& recorder, int key, bool down) override {
    pads_.change(key, down, recorder.now, kResponse, true);
  }
  [[nodiscard]] Nanos timer_due() const override { return std::min({pads_.due(), sleep_at_, buzzer_until_}); }
  void timer(Recorder& recorder) override {
    const unsigned before = pads_.seen();
    // A release starts the idle timer only if no timer is running.
    if (pads_.tick(recorder.now) && ((pads_.seen() & ~before) != 0 || (!asleep_ && sleep_at_ == kNever)))
      wake(recorder.now);
    if (buzzer_until_ <= recorder.now) sound_until(kNever);
    if (sleep_at_ <= recorder.now) {
      asleep_ = true;  // Assumed: the LCD stays on.
      sleep_at_ = kNever;
    }
  }

  TouchPads pads_{kLongestHold, TouchPads::Drop::ThatPad};
  std::array<Byte, kPwmCount> pwm_{};
  Nanos sleep_at_ = kIdleSleep;
  Nanos buzzer_until_ = kNever;
  Nanos last_write_ = kLongAgo;
  Nanos last_key_read_ = kLongAgo;
  Nanos last_byte_ = kLongAgo;
  Nanos began_ = kLongAgo;
  const TimingLimit* write_gap_ = &kNoLimit;
  const TimingLimit* pending_gap_ = nullptr;
  int pin_mode_ = 0;
  int lcd_level_ = 7;
  Byte register_ = 0;
  Byte first_register_ = 0;
  bool pin_mode_set_ = false;
  bool to_pwm_ = false;
  bool asleep_ = false;
  bool read_keys_ = false;
};

constexpr std::array kBoards{R"(define board lcd
title "LCD glass with a backlight"
backlight on PWM3
digit 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D at 0 0 step 7.5 0
key KEY1..8 at 2 13 step 11 0 size 1.25
buzzer on BZ at 95 13
end)"};

}  // namespace

extern constexpr ChipSpec kTm1748{
    .name = "TM1748",
    .summary = "LCD driver, 28 × 4, with PWM, a buzzer and 8 touch pads, on I²C",
    .package = "SSOP48",
    .pinout =
        "BZ SCL SDA GND VDD SEG27..24 SEG22..23/PWM2..3 SEG20..21/PWM0..1 SEG19..15 SEG13..12 SEG14 "
        "SEG11..9 SEG7..8 SEG5 SEG3 SEG6 SEG4 SEG2 NC SEG1..0 COM3..0 KEY4..1 KEY5..8 GND VCC",
    .sections =
        {.pins = "§4", .commands = "§7.1", .ram = "§7.1", .keys = "§7.1", .bus = "§6", .timing = "§5.2"},
    .lines = "SCL SDA BZ PWM0..3",
    .protocol = {.family = &kStartStop,
                 .name = "I²C",
                 .msb_first = true,
                 .ack = true,
                 .repeated_start = true,
                 .wrong_address = &kWrongAddress,
                 .address = kWriteAddress,
                 .stretch = 10 * kMicro,
                 .timeout = 63 * kMilli,
                 .delays_assumed = true,
                 .default_period = 10 * kMicro,
                 .limits = {.clock_width = &kClockWidth, .clock_period = &kClockRate, .setup = &kSetup}},
    .ram_size = kRamSize,
    .segments = kSegments,
    .grids = kCommons,
    .lcd = true,
    .scan_cycle = 16 * kMilli,
    .scan_cycle_assumed = true,
    .keys = kKeys,
    .formats = kFormats,
    .more_limits = kGaps,
    .display_on = {0xA0, 0xBF, 0x97},
    .key_read = {.command = {kWriteAddress, kKeyState}, .after_restart = 0xA1, .length = 1},
    .ram_write = {.preamble = {kWriteAddress, kTarget, kToDisplay},
                  .prefix = {kWriteAddress},
                  .first_address = kFirstData},
    .boards = kBoards,
    .create = create_chip<Tm1748>};

}  // namespace segscope
