// MAX7219 and MAX7221: eight digits of eight segments, or one 8 × 8 dot matrix, behind a 16-bit shift
// register.
//
//   LOAD ──▶┌─────────┐──▶ DIG0..7, which sink     A word is a register's address and then its value. The
//   CLK  ──▶│ MAX7219 │──▶ A..G and DP             rise of LOAD (the MAX7221's CS) latches the last word.
//   DIN  ──▶└─────────┘──▶ DOUT, to the next chip
//
// Not modelled: the segment current that ISET sets, the 250 µs that it takes to leave shutdown, the faster
// and brighter scan of fewer than eight digits, and the MAX7221's limited slew rate.
#include "chip/review.hpp"
#include "family/shift_register.hpp"

namespace segscope {
namespace {

enum Register : Byte {
  kNoOp = 0x0,
  kFirstDigit = 0x1,
  kLastDigit = 0x8,
  kDecode = 0x9,
  kIntensity = 0xA,
  kScanLimit = 0xB,
  kShutdown = 0xC,
  kTest = 0xF,
};
constexpr Byte kAddressBits = 0x0F;
constexpr int kDigits = 8;
constexpr int kMostIntense = 15;

constexpr bool is_register(int address) { return address <= kShutdown || address == kTest; }

/// Code B: 0 to 9, then - E H L P and a blank. D7 is the point, and D6 to D4 have no effect.
Byte code_b(Byte value) {
  constexpr std::array<Byte, 16> kFont{0x7E, 0x30, 0x6D, 0x79, 0x33, 0x5B, 0x5F, 0x70,
                                       0x7F, 0x7B, 0x01, 0x4F, 0x37, 0x0E, 0x67, 0x00};
  return static_cast<Byte>((value & 0x80U) | kFont[value & 0x0FU]);
}

constexpr std::array kSegments{OutputRun{.names = "A B C D E F G", .first_bit = 6, .stride = -1},
                               OutputRun{.names = "DP", .first_bit = 7, .stride = 1}};
constexpr std::array kGrids{OutputRun{.names = "DIG0..7", .first_bit = 0, .stride = 8}};

constexpr std::array kAddressFields{
    Field{.high = 7, .low = 4, .name = "don't care"},
    Field{.high = 3,
          .low = 0,
          .name = "register",
          .values =
              "no-op|digit 0|digit 1|digit 2|digit 3|digit 4|digit 5|digit 6|digit 7|decode mode|intensity|"
              "scan limit|shutdown|no register|no register|display test"}};
constexpr ByteFormat kAddress{.name = "register address",
                              .summary = "{3}",
                              .fields = kAddressFields,
                              .samples = "01 7E|02 30|03 6D|08 F9",
                              .introduces = true};
constexpr ByteFormat kDigitValue{
    .kind = ByteFormat::Kind::Ram, .name = "digit data", .summary = "value {0}", .topic = Topic::Ram};
constexpr std::array kCodeBFields{
    Field{.high = 7, .low = 7, .name = "point", .values = "off|on"},
    Field{.high = 6, .low = 4, .name = "don't care"},
    Field{.high = 3, .low = 0, .name = "character", .values = "0|1|2|3|4|5|6|7|8|9|-|E|H|L|P|blank"}};
constexpr ByteFormat kCodeBValue{.kind = ByteFormat::Kind::Ram,
                                 .name = "digit data",
                                 .summary = "Code B {4}",
                                 .fields = kCodeBFields,
                                 .topic = Topic::Ram};
constexpr ByteFormat kNoOpValue{.name = "no-op", .summary = "no-op", .samples = "00 00"};
constexpr ByteFormat kLostValue{.name = "value for no register", .summary = "no register {1}H"};

constexpr Field decode_field(int digit, const char* name) {
  return {.high = digit, .low = digit, .name = name, .values = "segments|Code B"};
}
constexpr std::array kDecodeFields{decode_field(7, "digit 7"), decode_field(6, "digit 6"),
                                   decode_field(5, "digit 5"), decode_field(4, "digit 4"),
                                   decode_field(3, "digit 3"), decode_field(2, "digit 2"),
                                   decode_field(1, "digit 1"), decode_field(0, "digit 0")};
constexpr ByteFormat kDecodeValue{.name = "decode mode",
                                  .summary = "decode mode {0}",
                                  .fields = kDecodeFields,
                                  .samples = "09 00|09 0F|09 FF"};

constexpr std::array<Field, 2> intensity_fields(const char* duties) {
  return {Field{.high = 7, .low = 4, .name = "don't care"},
          Field{.high = 3, .low = 0, .name = "duty cycle", .values = duties}};
}
constexpr ByteFormat intensity_value(std::span<const Field> fields) {
  return {.name = "intensity",
          .summary = "intensity {3}",
          .fields = fields,
          .samples = "0A 00|0A 03|0A 07|0A 0F"};
}
constexpr std::array kMax7219Duties = intensity_fields(
    "1/32|3/32|5/32|7/32|9/32|11/32|13/32|15/32|17/32|19/32|21/32|23/32|25/32|27/32|29/32|31/32");
constexpr std::array kMax7221Duties = intensity_fields(
    "1/16|2/16|3/16|4/16|5/16|6/16|7/16|8/16|9/16|10/16|11/16|12/16|13/16|14/16|15/16|15/16");
constexpr ByteFormat kMax7219Intensity = intensity_value(kMax7219Duties);
constexpr ByteFormat kMax7221Intensity = intensity_value(kMax7221Duties);

constexpr std::array kScanFields{
    Field{.high = 7, .low = 3, .name = "don't care"},
    Field{.high = 2,
          .low = 0,
          .name = "digits scanned",
          .values = "1 digit|2 digits|3 digits|4 digits|5 digits|6 digits|7 digits|8 digits"}};
constexpr ByteFormat kScanValue{
    .name = "scan limit", .summary = "scan {3}", .fields = kScanFields, .samples = "0B 00|0B 03|0B 07"};
constexpr std::array kShutdownFields{
    Field{.high = 7, .low = 1, .name = "don't care"},
    Field{.high = 0, .low = 0, .name = "mode", .values = "shutdown|normal operation"}};
constexpr ByteFormat kShutdownValue{
    .name = "shutdown", .summary = "{3}", .fields = kShutdownFields, .samples = "0C 00|0C 01"};
constexpr std::array kTestFields{Field{.high = 7, .low = 1, .name = "don't care"},
                                 Field{.high = 0, .low = 0, .name = "test", .values = "off|on"}};
constexpr ByteFormat kTestValue{
    .name = "display test", .summary = "display test {3}", .fields = kTestFields, .samples = "0F 01|0F 00"};

constexpr std::array<const ByteFormat*, 7> formats_with(const ByteFormat& intensity) {
  return {&kAddress, &kDecodeValue, &intensity, &kScanValue, &kShutdownValue, &kTestValue, &kNoOpValue};
}
constexpr std::array kMax7219Formats = formats_with(kMax7219Intensity);
constexpr std::array kMax7221Formats = formats_with(kMax7221Intensity);

constexpr const char* kTraffic = "0A 05";
constexpr TimingLimit kClockRate{.code = Code::ClockRate,
                                 .symbol = "tCP",
                                 .name = "The clock rate",
                                 .minimum = 100,
                                 .setting = "period",
                                 .traffic = kTraffic};
constexpr TimingLimit kClockWidth{.code = Code::ClockWidth,
                                  .symbol = "tCH, tCL",
                                  .name = "A clock pulse",
                                  .minimum = 50,
                                  .setting = "pulse",
                                  .traffic = kTraffic};
constexpr TimingLimit kSetup{.code = Code::SetupTime,
                             .symbol = "tDS",
                             .name = "Data set-up",
                             .minimum = 25,
                             .setting = "setup",
                             .traffic = kTraffic};
constexpr TimingLimit strobe_width(const char* name) {
  return {.code = Code::StrobeWidth,
          .symbol = "tCSW",
          .name = name,
          .minimum = 50,
          .setting = "gap",
          .traffic = "0A 05|0A 0A"};
}
constexpr TimingLimit kLoadWidth = strobe_width("The LOAD pulse");
constexpr TimingLimit kSelectWidth = strobe_width("The CS pulse");
constexpr TimingLimit kLoadToClock{.code = Code::ClockToStrobe,
                                   .symbol = "tLDCK",
                                   .name = "LOAD↑ to the next CLK↑",
                                   .minimum = 50,
                                   .setting = "gap",
                                   .traffic = "0A 05|0A 0A"};
constexpr TimingLimit kSelectSetup{.code = Code::SetupTime,
                                   .symbol = "tCSS",
                                   .name = "CS↓ to CLK↑",
                                   .minimum = 25,
                                   .setting = "start-hold",
                                   .traffic = kTraffic};

constexpr Rule kUnknownRegister{
    .code = Code::UnknownRegister,
    .topic = Topic::Commands,
    .message = "{0} is no register of this chip, so its value is lost",
    .hint = "The registers are 01–08 (digits), 09–0C and 0F. Send the address first, and then the value.",
    .assumed = "the word is ignored"};
constexpr Rule kHighAddressBits{
    .code = Code::DontCareBits,
    .topic = Topic::Commands,
    .message = "{0} has bits that the chip ignores; it is register {1}",
    .hint = "Send {1}. If {0} was meant as a value, put a register's address before it.",
    .fixers = {Fixer::SendSuggestedByte}};
constexpr Rule kHighValueBits{.code = Code::DontCareBits,
                              .topic = Topic::Commands,
                              .message = "{0} has bits that the {2} register ignores; it acts as {1}",
                              .hint = "That register takes 00 to {3}.",
                              .fixers = {Fixer::SendSuggestedByte}};
// In the next three, the suggested argument is the word that cures the fault.
constexpr Rule kPastScanLimit{
    .code = Code::UnlitData,
    .topic = Topic::Commands,
    .message = "{0} in register {1} stays dark, because the chip scans only {2 digit}",
    .hint =
        "The scan limit counts from 0, and is 0 at power-on. Send `0B 07`{3? to each chip} to scan all eight "
        "digits.",
    .fixers = {Fixer::SetRegister}};
constexpr Rule kDecodedMatrix{
    .code = Code::UnlitData,
    .topic = Topic::Commands,
    .message =
        "Register {0} is decoded as Code B, so the dot matrix shows a numeral's segments and not its bits",
    .hint = "Send `09 00`{1? to each chip} to switch the decoder off.",
    .fixers = {Fixer::SetRegister}};
constexpr Rule kLeftInTest{.code = Code::TestMode,
                           .topic = Topic::Commands,
                           .message = "The display test is on, so every LED is lit whatever the digits hold",
                           .hint = "Send `0F 00`{0? to each chip} to end the test. Shutdown does not end it.",
                           .harmless = true,
                           .fixers = {Fixer::SetRegister}};
constexpr const char* kSetUpEarlier = "the chip was set up before the capture began";
constexpr Rule kAssumedScanLimit{
    .code = Code::AssumedOn,
    .topic = Topic::Commands,
    .message = "The capture does not set the scan limit, so all eight digits are shown",
    .hint =
        "If it was recorded from power-on, the chip scans only one digit, and the host must send `0B 07`.",
    .assumed = kSetUpEarlier};
constexpr Rule kAssumedDecode{
    .code = Code::AssumedOn,
    .topic = Topic::Commands,
    .message = "The capture does not set the decode mode, so no digit is shown decoded",
    .hint = "If the digits look wrong, record from power-on to see whether they use Code B.",
    .assumed = kSetUpEarlier};

constexpr int word(Register address, Byte value) { return address << 8U | value; }

class Max7219 final : public Chip, private Inspector {
 public:
  // Assumed: the digit registers hold anything at power-on, since only the control registers are reset.
  Max7219(const ChipSpec& spec, const PowerOn& power_on) : Chip(spec, power_on) {
    display_.decoder = code_b;
    if (power_on.already_running) {
      scan_limit_ = kDigits - 1;
      intensity_ = kMostIntense / 2;
      unseen_ = 1U << kScanLimit | 1U << kDecode;
    }
    running_ = display_.on;
    apply();
  }

  [[nodiscard]] std::unique_ptr<Chip> clone() const override { return std::make_unique<Max7219>(*this); }
  [[nodiscard]] const Inspector& inspector() const override { return *this; }

 private:
  [[nodiscard]] bool is_max7221() const { return !spec().protocol.shifts_unselected; }

  Reception receive(Recorder& recorder, Byte value, int index) override {
    const int address = command_ & kAddressBits;
    if (index > 0) return {write(recorder, address, value)};
    if (!is_register(address)) {
      recorder.report(kUnknownRegister, {Hex{value}});
    } else if (address != value) {
      recorder.report(kHighAddressBits, {Hex{value}, suggest(Hex{address})});
    }
    return {{&kAddress}};
  }

  Meaning write(Recorder& recorder, int address, Byte value) {
    if (address >= kFirstDigit && address <= kLastDigit) {
      const int digit = write_ram(recorder, address - kFirstDigit, value).arg;
      return {bit_of(display_.decoded, digit) ? &kCodeBValue : &kDigitValue, digit};
    }
    const auto masked = [&](Byte used, const ByteFormat& format) {
      if (value > used)
        recorder.report(kHighValueBits, {Hex{value}, Hex{value & used}, format.name, suggest(Hex{used})});
      return static_cast<Byte>(value & used);
    };
    const ByteFormat* format = &kNoOpValue;
    switch (address) {
      case kNoOp: break;
      case kDecode:
        format = &kDecodeValue;
        display_.decoded = value;
        break;
      case kIntensity:
        format = is_max7221() ? &kMax7221Intensity : &kMax7219Intensity;
        intensity_ = masked(kMostIntense, *format);
        break;
      case kScanLimit:
        format = &kScanValue;
        scan_limit_ = masked(kDigits - 1, *format);
        break;
      case kShutdown:
        format = &kShutdownValue;
        running_ = masked(1, *format) != 0;
        switch_display(recorder, value, 0);
        break;
      case kTest:
        format = &kTestValue;
        display_.all_lit = masked(1, *format) != 0;
        if (display_.all_lit) recorder.history().mode_set = recorder.origin;
        break;
      default: return {&kLostValue, address};
    }
    set_bits(unseen_, 1U << address, false);
    apply();
    return {format};
  }

  /// The display test overrides every other register, and changes none.
  void apply() {
    const bool test = display_.all_lit;
    display_.on = running_ || test;
    for (int digit = 0; digit < kDigits; ++digit)
      display_.driven[digit] = test || digit <= scan_limit_ ? 0xFF : 0;
    const int intensity = test ? kMostIntense : intensity_;
    display_.level = is_max7221() ? std::min(intensity + 1, kMostIntense) / 16.0 : (2 * intensity + 1) / 32.0;
  }

  [[nodiscard]] Insides insides() const override {
    return {.status = display_.all_lit ? "display test"
                      : running_       ? ""
                                       : "shutdown",
            .facts = {{"decode", format("{}", {static_cast<Byte>(display_.decoded)}), true},
                      {"intensity", format("{}", {intensity_}), true},
                      {"scan_limit", format("{}", {scan_limit_}), true},
                      {"test", json_flag(display_.all_lit), true}}};
  }

  [[nodiscard]] bool makes_sense(Byte command, int length) const override {
    return length % 2 == 0 && is_register(command);
  }

  void review(const History& history, Recorder& remarks) const override {
    const bool chained = remarks.module_info().chain.length > 1;
    if (display_.all_lit) {
      remarks.origin = history.mode_set;
      if (display_.written != 0) remarks.report(kLeftInTest, {chained, suggest(word(kTest, 0))});
      return;
    }
    if (!display_.on || display_.written == 0) return;
    // Drivers wake the chip first and then clear the digits, so only the end of the run can tell.
    check_ram_written(*this, remarks);
    // A capture that does not wake the chip plainly began late, and one that does may be from power-on.
    if (bit_of(unseen_, kScanLimit) && !display_.on_assumed) remarks.report(kAssumedScanLimit);
    if (bit_of(unseen_, kDecode) && display_.on_assumed && !remarks.module_info().has_dot_matrix)
      remarks.report(kAssumedDecode);
    for (int digit = 0; digit < kDigits; ++digit) {
      if (!bit_of(display_.written, digit)) continue;
      remarks.origin = history.written[digit];
      if (remarks.module_info().has_dot_matrix && bit_of(display_.decoded, digit))
        return void(
            remarks.report(kDecodedMatrix, {Hex{kFirstDigit + digit}, chained, suggest(word(kDecode, 0))}));
      // A driver that clears all eight digits with 00 means nothing by it, although Code B shows a 0.
      if (digit > scan_limit_ && display_.ram[digit] != 0 &&
          (display_.segments(digit) & remarks.module_info().shown_bits[digit]) != 0) {
        return void(remarks.report(
            kPastScanLimit, {Hex{display_.ram[digit]}, Hex{kFirstDigit + digit}, scan_limit_ + 1, chained,
                             suggest(word(kScanLimit, kDigits - 1))}));
      }
    }
  }

  int intensity_ = 0;
  int scan_limit_ = 0;
  bool running_ = false;      ///< Out of shutdown.
  std::uint16_t unseen_ = 0;  ///< A bit for each register whose value is a guess, since a capture began late.
};

constexpr std::array kPlainDisplay{CommandBytes{kDecode, 0}, CommandBytes{kScanLimit, kDigits - 1}};

// The dot matrices are seen from the front, with the input on the right.
constexpr std::array kBoards{R"(define board digits
title "Eight digits"
digit DIG7..0
end)",
                             R"(define board fc-16
title "FC-16 dot matrix"
matrix DIG0..7 on DP A B C D E F G
end)",
                             R"(define board generic
title "Generic dot matrix"
matrix DP A B C D E F G on DIG7..0
end)",
                             R"(define board parola
title "Parola dot matrix"
matrix DIG0..7 on G F E D C B A DP
end)",
                             R"(define board icstation
title "ICStation dot matrix"
matrix DIG7..0 on G F E D C B A DP
end)"};

}  // namespace

extern constexpr ChipSpec kMax7219{
    .name = "MAX7219",
    .summary = "LED driver, 8 × 8, for digits or a dot matrix; it can be chained",
    .package = "DIP24, SO24",
    .pinout = "DIN DIG0 DIG4 GND DIG6 DIG2..3 DIG7 GND DIG5 DIG1 LOAD CLK A F B G ISET V+ C E DP D DOUT",
    .sections = {.pins = "Pin Description",
                 .commands = "Digit and Control Registers",
                 .ram = "Digit and Control Registers",
                 .keys = "Pin Description",
                 .bus = "Serial-Addressing Modes",
                 .timing = "Timing Characteristics"},
    .lines = "LOAD CLK DIN DOUT",
    .protocol = {.family = &kShiftRegister,
                 .name = "shift register",
                 .strobe = 0,
                 .clock = 1,
                 .data = 2,
                 .data_out = 3,
                 .msb_first = true,
                 .word_bits = 16,
                 .shifts_unselected = true,
                 .pull_delay = 25,
                 .release_delay = 25,
                 .default_period = kMicro,
                 .limits = {.clock_width = &kClockWidth,
                            .clock_period = &kClockRate,
                            .setup = &kSetup,
                            .strobe_width = &kLoadWidth,
                            .strobe_to_clock = &kLoadToClock}},
    .ram_size = kDigits,
    .segments = kSegments,
    .grids = kGrids,
    .scan_cycle = 1250 * kMicro,
    .formats = kMax7219Formats,
    .display_on = {kShutdown, 1},
    .ram_write = {.first_address = kFirstDigit, .auto_increment = false, .by_register = true},
    .plain_display = kPlainDisplay,
    .boards = kBoards,
    .create = create_chip<Max7219>};

extern constexpr ChipSpec kMax7221 = [] {
  ChipSpec chip =
      second_source(kMax7219, "MAX7221", "The MAX7219 with a true SPI chip select", kMax7219.sections);
  chip.pinout = "DIN DIG0 DIG4 GND DIG6 DIG2..3 DIG7 GND DIG5 DIG1 CS CLK A F B G ISET V+ C E DP D DOUT";
  chip.lines = "CS CLK DIN DOUT";
  chip.protocol.shifts_unselected = false;
  chip.protocol.limits.strobe_width = &kSelectWidth;
  chip.protocol.limits.strobe_to_clock = &kNoLimit;
  chip.protocol.limits.start_hold = &kSelectSetup;
  chip.formats = kMax7221Formats;
  return chip;
}();

}  // namespace segscope
