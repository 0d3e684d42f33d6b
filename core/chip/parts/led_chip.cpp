#include "chip/parts/led_chip.hpp"

#include "chip/review.hpp"

namespace segscope {
namespace {

enum Command : Byte { kMode, kData, kControl, kAddress };
constexpr Command command_of(Byte value) { return static_cast<Command>(value >> 6U); }

constexpr Byte kDontCare = 0x30;
constexpr Byte kModeDontCare = 0x3C;
constexpr Byte kDirection = 0x03;
constexpr Byte kReadKeys = 0x02;
constexpr int kFixedBit = 2;
constexpr int kTestBit = 3;
constexpr int kOnBit = 3;
constexpr Byte kWriteCounting = 0x40;
constexpr Byte kFirstAddress = 0xC0;

constexpr Rule kUnknownCommand{
    .code = Code::UnknownCommand,
    .topic = Topic::Commands,
    .message = "{0} is no command of this chip, and is ignored",
    .hint =
        "A frame starts with 40–4F (data), 80–8F (display control) or C0–{1} (address). "
        "Display data follows an address command in the same frame.",
    .fixers = {Fixer::JoinFrames, Fixer::AddAddress}};
constexpr Rule kForbiddenMode{.code = Code::ForbiddenDataMode,
                              .topic = Topic::Commands,
                              .message = "{0} has 01 or 11 in B1 B0, which is forbidden",
                              .hint = "Send 40 or 44 to write, or 42 to read keys.",
                              .assumed = "the command is ignored",
                              .fixers = {Fixer::JoinFrames, Fixer::SendSuggestedByte}};
constexpr Rule kNothingToRead{.code = Code::ForbiddenDataMode,
                              .topic = Topic::Commands,
                              .message = "{0} sets B1 or B0, but this chip has no keys to read",
                              .hint = "Send 40 or 44 to write.",
                              .assumed = "the command is ignored",
                              .fixers = {Fixer::JoinFrames, Fixer::SendSuggestedByte}};
constexpr Rule kUnknownMode{.code = Code::UnknownCommand,
                            .topic = Topic::Commands,
                            .message = "{0} is no display mode of this chip",
                            .hint = "The modes are 00 to {1}.",
                            .assumed = "the command is ignored",
                            .fixers = {Fixer::JoinFrames, Fixer::AddAddress}};
constexpr Rule kTestMode{.code = Code::TestMode,
                         .topic = Topic::Commands,
                         .message = "{0} sets B3, the maker's test mode",
                         .hint = "Clear B3: send {1}.",
                         .assumed = "the chip otherwise works as normal",
                         .fixers = {Fixer::JoinFrames, Fixer::SendSuggestedByte}};
constexpr Rule kInvalidAddress{
    .code = Code::InvalidAddress,
    .topic = Topic::Commands,
    .message = "{0} sets address {1}H, but the last is {2}H; data is ignored until a valid one",
    .hint = "Use C0 to {3}.",
    .fixers = {Fixer::JoinFrames, Fixer::NearestAddress}};
constexpr Rule kWraps{.code = Code::AddressOverrun,
                      .topic = Topic::Ram,
                      .message = "The address counted past {0}H and wrapped to 00H",
                      .hint = "RAM has {1} bytes: stop at {0}H.",
                      .assumed = "the address wraps",
                      .fixers = {Fixer::StayWithinRam}};
constexpr Rule kWrapsAsDriversExpect{.code = Code::AddressOverrun,
                                     .topic = Topic::Ram,
                                     .message = kWraps.message,
                                     .hint = kWraps.hint,
                                     .assumed = "the address wraps, as public drivers rely on",
                                     .harmless = true,
                                     .fixers = {Fixer::StayWithinRam}};
constexpr Rule kRunsOut{.code = Code::AddressOverrun,
                        .topic = Topic::Ram,
                        .message = "The address counted past {0}H, so the rest is ignored",
                        .hint = "RAM has {1} bytes: stop at {0}H.",
                        .fixers = {Fixer::StayWithinRam}};
constexpr Rule kFixedOverwrite{
    .code = Code::FixedOverwrite,
    .topic = Topic::Commands,
    .message = "The address is fixed, so {0} overwrites the byte just sent to {1}H",
    .hint = "Send 40 first for auto-increment, or an address command for each byte.",
    .assumed = "the last byte wins, as a public driver relies on",
    .fixers = {Fixer::PreambleInstead, Fixer::PreambleFirst}};
constexpr Rule kWriteInReadMode{.code = Code::WriteInReadMode,
                                .topic = Topic::Commands,
                                .message = "Display data follows a key read with no new write command",
                                .hint = "Send 40 or 44 after reading keys.",
                                .assumed = "the data lands, as a public driver relies on",
                                .fixers = {Fixer::PreambleFirst}};
constexpr Rule kModeForcesOff{
    .code = Code::ModeForcesOff,
    .topic = Topic::Commands,
    .message = "Changing the mode from {0} to {1} switched the display off; RAM is kept",
    .hint = "Set the mode first, or send the display control command again.",
    .fixers = {Fixer::ModeFirst},
    .explains = {Layer::Command,
                 [](const Echo& echo) { return echo.is(Code::DisplayOff) && echo.in_same_frame(); }}};

void note_ignored_bits(Recorder& recorder, Byte value, Byte ignored) {
  if ((value & ignored) != 0) recorder.report(kDontCareBits, {Hex{value}, suggest(Hex{value & ~ignored})});
}

/// The bit of the whole read, counted from the first byte, that reports a matrix key.
int bit_of_key(const KeyInfo& key) {
  return key.scan / 2 * 8 + (key.scan % 2 == 0 ? key.group->first_bit : key.group->second_bit);
}

}  // namespace

Keys led::keys_in_byte(const ChipSpec& chip, int index, Byte value) {
  Keys down = 0;
  int number = 0;
  for (const KeyInfo& key : keys_of(chip)) {
    const int bit = bit_of_key(key);
    if (!key.touch() && bit / 8 == index && bit_of(value, bit % 8)) down |= key_bit(number);
    ++number;
  }
  return down;
}

// Assumed, as on the PT6964: off, at 1/16, writing with auto-increment.
LedChip::LedChip(const ChipSpec& spec, const PowerOn& power_on, const LedTraits& traits)
    : Chip(spec, power_on), traits_(&traits), scan_(spec) {
  display_.duty = power_on.already_running ? led::kDuties.back() : led::kDuties.front();
  if (!traits.modes.empty()) scan_in_mode(static_cast<int>(traits.modes.size()) - 1);
}

Reception LedChip::receive(Recorder& recorder, Byte value, int index) {
  if (index > 0) {
    if (command_of(command_) == kAddress) return {store(recorder, value, index)};
    if (command_of(command_) != kMode || !traits_->modes.empty()) {
      recorder.report(kExtraBytes, {Hex{value}, Hex{command_}});
    }
    return {};
  }
  switch (command_of(value)) {
    case kMode: return {set_mode(recorder, value)};
    case kData: return set_data_mode(recorder, value);
    case kControl: return {set_control(recorder, value)};
    default: return {set_address(recorder, value)};
  }
}

Meaning LedChip::set_mode(Recorder& recorder, Byte value) {
  if (traits_->modes.empty()) {
    recorder.report(kUnknownCommand, {Hex{value}, Hex{kFirstAddress + spec().ram_size - 1}});
    return {};
  }
  const int mode = value & 3;
  if (const int last = static_cast<int>(traits_->modes.size()) - 1; mode > last) {
    recorder.report(kUnknownMode, {Hex{value}, Hex{last}});
    return {};
  }
  note_ignored_bits(recorder, value, kModeDontCare);
  // A capture does not tell the mode before it, so a display that is only assumed on stays so.
  if (mode != mode_ && display_.on && !display_.on_assumed) {
    recorder.report(kModeForcesOff, {mode_, mode});
    force_display_off(recorder);
  }
  recorder.history().mode_set = recorder.origin;
  if (mode != mode_) scan_in_mode(mode);
  return {traits_->mode_command};
}

Reception LedChip::set_data_mode(Recorder& recorder, Byte value) {
  const Byte ignored = traits_->ignores_direction ? kDontCare | kDirection : kDontCare;
  note_ignored_bits(recorder, value, ignored);
  const int direction = value & kDirection & ~ignored;
  const bool has_keys = traits_->key_bytes > 0;
  if (direction != 0 && (direction != kReadKeys || !has_keys)) {
    // B1 says whether a read was meant.
    recorder.report(has_keys ? kForbiddenMode : kNothingToRead,
                    {Hex{value}, suggest(Hex{value & ~(has_keys ? 1 : kDirection)})});
    return {{traits_->data_command}};
  }
  test_ = bit_of(value, kTestBit);
  if (test_) recorder.report(kTestMode, {Hex{value}, suggest(Hex{value & ~(1 << kTestBit)})});
  fixed_ = bit_of(value, kFixedBit);
  reading_ = direction == kReadKeys;
  return reading_ ? Reception{{&led::kReadCommand}, Reception::Then::Send}
                  : Reception{{traits_->data_command}};
}

Meaning LedChip::set_control(Recorder& recorder, Byte value) {
  note_ignored_bits(recorder, value, kDontCare);
  const bool on = bit_of(value, kOnBit);
  if (on && !display_.on) check_ram_written(*this, recorder);
  switch_display(recorder, value, kOnBit);
  display_.duty = led::kDuties[value & 7U];
  return {&led::kControlCommand};
}

Meaning LedChip::set_address(Recorder& recorder, Byte value) {
  address_ = value - kFirstAddress;
  counted_past_end_ = false;
  const int last = spec().ram_size - 1;
  if (address_ > last) {
    recorder.report(kInvalidAddress, {Hex{value}, Hex{address_}, Hex{last}, Hex{kFirstAddress + last}});
  }
  return {&led::kAddressCommand, address_};
}

Meaning LedChip::store(Recorder& recorder, Byte value, int index) {
  const int size = spec().ram_size;
  if (counted_past_end_) {
    recorder.report(traits_->wrap_is_used ? kWrapsAsDriversExpect
                    : traits_->wraps      ? kWraps
                                          : kRunsOut,
                    {Hex{size - 1}, size});
    counted_past_end_ = false;
  }
  if (address_ >= size) return {};
  if (reading_ && index == 1) recorder.report(kWriteInReadMode);
  if (fixed_ && index > 1) recorder.report(kFixedOverwrite, {Hex{value}, Hex{address_}});
  const Meaning meaning = write_ram(recorder, address_, value);
  if (!fixed_ && ++address_ == size) {
    counted_past_end_ = true;
    if (traits_->wraps) address_ = 0;
  }
  return meaning;
}

Reply LedChip::reply(int index) const { return index < traits_->key_bytes ? key_byte(index) : Reply{}; }

Reply LedChip::key_byte(int index) const {
  return {static_cast<Byte>(key_data_ >> 8 * index), {&led::kKeyByte, index}};
}

void LedChip::timer(Recorder& recorder) {
  if (recorder.now < scan_.due()) return;
  scan_.tick(recorder.now);
  key_data_ = 0;
  int number = 0;
  for (const KeyInfo& key : keys_of(spec())) {
    if (bit_of(scan_.seen(), number++)) key_data_ |= std::uint64_t{1} << bit_of_key(key);
  }
}

void LedChip::replied(Recorder& recorder, int index) {
  if (index == 0) report_unseen_keys(*this, recorder, readable_keys());
  if (index == traits_->key_bytes) recorder.report(kReadOverrun, {index});
}

bool LedChip::makes_sense(Byte command, int length) const {
  switch (command_of(command)) {
    case kMode: return length == 1 && command < traits_->modes.size();
    case kData:
      if (length > 1 && traits_->key_bytes == 0) return false;
      return (command & ~(1 << kFixedBit)) == (length == 1 ? kWriteCounting : kWriteCounting | kReadKeys);
    case kControl: return length == 1 && (command & kDontCare) == 0;
    default: return command - kFirstAddress < spec().ram_size;
  }
}

void LedChip::scan_in_mode(int mode) {
  mode_ = mode;
  const DisplayMode& row = traits_->modes[static_cast<std::size_t>(mode)];
  Ram& bits = display_.driven = wired_bits(spec());
  int number = 0;
  for (const Output& grid : outputs_of(spec().grids)) {
    const bool scanned = number++ < row.grids;
    if (!scanned) bits[grid.bit / 8] = 0;
    bits[grid.bit / 8 + 1] = scanned ? row.odd_byte : 0;
  }
}

Insides LedChip::insides() const {
  Facts facts;
  if (!traits_->modes.empty()) facts.push_back({"mode", format("{}", {mode_}), true});
  facts.push_back({"direction", reading_ ? "read" : "write"});
  facts.push_back({"addressing", fixed_ ? "fixed" : "auto-increment"});
  if (test_) facts.push_back({"test", "on"});
  return {.address = address_ < spec().ram_size ? address_ : -1, .facts = std::move(facts)};
}

}  // namespace segscope
