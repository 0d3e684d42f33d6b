#include "chip/review.hpp"

#include <bit>

namespace segscope {
namespace {

constexpr Rule kUninitialisedRam{
    .code = Code::UninitialisedRam,
    .topic = Topic::Ram,
    .message =
        "The display is on with {0 byte} of its RAM never written, the first at {1}H{2? (register {2})}",
    .hint = "RAM holds anything at power-on. Write every address before switching on.",
    .fixers = {Fixer::ClearRam}};
constexpr Rule kDisplayOff{.code = Code::DisplayOff,
                           .topic = Topic::Commands,
                           .message = "Display data was written, but the display is off",
                           .hint = "Send `{0}`{1? to each chip} to switch it on.",
                           .fixers = {Fixer::SwitchOn}};
constexpr Rule kSwitchedOff{
    .code = Code::DisplayOff,
    .topic = Topic::Commands,
    .message = "Display data was written, but the display is off: the last control byte switched it off",
    .hint = "Send `{0}` in its place, which is the same setting with the display on.",
    .fixers = {Fixer::SwitchOn}};
constexpr Rule kKeyNotScanned{
    .code = Code::KeyNotScanned,
    .topic = Topic::Keys,
    .message = "The chip has not yet seen {0} change; it needs {1} more{2?, by an assumed figure}",
    .hint = "Wait at least {1} longer between the key and the read, or read again.",
    .assumed = "{2?how long the chip takes to see a key}",
    .fixers = {Fixer::WaitForKeys}};
constexpr Rule kKeyBlocked{
    .code = Code::KeyBlocked,
    .topic = Topic::Keys,
    .message = "{0} is not reported: the chip reports one key at a time, and {1} was first",
    .hint = "Let go of {1} first.",
    .assumed = "{2?which of several keys is reported}"};
constexpr Rule kClockOutsideFrame{
    .code = Code::ClockWithoutStrobe,
    .topic = Topic::Bus,
    .message = "The clock runs outside a frame, and the chip ignores it",
    .hint = "Open the frame first: {0}. This is harmless if other devices share the clock.",
    .fixers = {Fixer::RaiseStrobe}};
constexpr Rule kOtherDevice{
    .code = Code::OtherDevice,
    .topic = Topic::Bus,
    .message = "Other devices share the bus, and answer at the 7-bit address{1?es} {0}",
    .hint =
        "Their transfers do not concern this chip, and are not checked.{2? But this chip is assumed to "
        "acknowledge any byte, so if the board has no such device, the host is sending it a stray command.}"};
constexpr Rule kAssumedOn{
    .code = Code::AssumedOn,
    .topic = Topic::Commands,
    .message = "The capture holds no display control command, so the display is shown on",
    .hint = "Record from power-on to see whether the host switches it on.",
    .assumed = "the display was switched on before the capture began"};
// One frame that makes sense reversed may do so by chance.
constexpr Explains kBitOrderEchoes{Layer::BitOrder, [](const Echo& echo) {
                                     return echo.cause.count > 1 && echo.follows_garbling() &&
                                            !echo.is(Code::PartialByte);
                                   }};
constexpr Rule kBitOrder{.code = Code::BitOrder,
                         .topic = Topic::Bus,
                         .message = "The traffic makes sense bit-reversed: {0} would be {1}",
                         .hint = "Send the {2?high|low} bit of each byte first.",
                         .in_script = "`order {2?msb|lsb}`",
                         .fixers = {Fixer::OtherBitOrder},
                         .explains = kBitOrderEchoes};
constexpr Rule kReversedBytes{
    .code = Code::BitOrder,
    .topic = Topic::Bus,
    .message = kBitOrder.message,
    .hint =
        "The chip takes the {2?high|low} bit first. If these bytes come from an analyser, "
        "set it to that order too; if from a driver, reverse the bits of each.",
    .fixers = {Fixer::OtherBitOrder},
    .explains = kBitOrderEchoes};

void note_bit_order(const ChipSpec& chip, const History& history, Recorder& remarks) {
  if (history.sensible_reversed_frames <= std::max(history.sensible_frames, history.frames / 2)) return;
  const Byte command = history.reversed.value;
  remarks.report(history.reversed,
                 history.reversed.origin.scripted && !remarks.host_reverses_bits ? kReversedBytes : kBitOrder,
                 {Hex{command}, Hex{reversed(command)}, chip.protocol.msb_first});
}

// Idle clocks from firmware that also sends frames are for another device. A script has no other device to
// clock.
void note_idle_clocks(const ChipSpec& chip, const History& history, Recorder& remarks) {
  const bool a_byte = history.idle_clocks.count >= kClocksInAByte;
  const bool matters = history.idle_clocks.origin.scripted
                           ? a_byte || history.frames == 0 || history.idle_after_a_frame
                           : a_byte && history.frames == 0 && history.answered.none();
  if (history.idle_clocks.count == 0 || !matters) return;
  remarks.report(history.idle_clocks, kClockOutsideFrame,
                 {phrase(chip.protocol.family->traits.opening, {remarks.module_info().framing_line})});
}

void note_other_devices(const ChipSpec& chip, const History& history, Recorder& remarks) {
  Names addresses;
  for (int address = 0; address < std::ssize(history.answered); ++address) {
    if (history.answered[address]) addresses.push_back(format("{}H", {Hex{address}}));
  }
  if (!addresses.empty())
    remarks.report(history.answered_transfers.first(), kOtherDevice,
                   {addresses, addresses.size() > 1, chip.protocol.address < 0});
}

}  // namespace

void tally_frame(const Inspector& chip, Recorder& recorder, Byte command, int length) {
  History& history = recorder.history();
  ++history.frames;
  const bool sensible = chip.makes_sense(command, length);
  const bool sensible_reversed = chip.makes_sense(reversed(command), length);
  if (sensible_reversed && !sensible) history.reversed.add(recorder.origin, recorder.now, command);
  if (sensible) history.sensible_commands[command] = true;
  history.sensible_frames += sensible ? 1 : 0;
  history.sensible_reversed_frames += sensible_reversed ? 1 : 0;
}

void check_ram_written(const Chip& chip, Recorder& recorder) {
  const Display& display = chip.display();
  RamAddresses missing = 0;
  for (int address = 0; address < chip.spec().ram_size; ++address) {
    const bool on_show = (recorder.module_info().shown_bits[address] & display.driven[address]) != 0;
    set_bits(missing, address_bit(address), on_show && !bit_of(display.written, address));
  }
  if (missing == 0 || !recorder.vantage().saw_power_on) return;
  const int first = std::countr_zero(missing);
  const RamWrite& write = chip.spec().ram_write;
  recorder.report(kUninitialisedRam,
                  {std::popcount(missing), Hex{first}, Hex{write.by_register ? write.header(first)[0] : 0}});
}

void review(const Chip& chip, const History& history, Recorder& remarks) {
  const Display& display = chip.display();
  remarks.origin = {};
  if (display.on_assumed) remarks.report(kAssumedOn);
  if (display.written != 0 && !display.on) {
    remarks.origin = history.last_switched.value_or(history.last_written);
    const int better = history.switching_on;
    if (better < 0)
      remarks.report(kDisplayOff, {display_on_line(chip.spec()), remarks.module_info().chain.length > 1});
    if (better >= 0) remarks.report(kSwitchedOff, {suggest(Hex{better})});
  }
  note_bit_order(chip.spec(), history, remarks);
  note_idle_clocks(chip.spec(), history, remarks);
  remarks.origin = {};
  chip.inspector().review(history, remarks);
  note_other_devices(chip.spec(), history, remarks);
}

void report_unseen_keys(const Inspector& chip, Recorder& recorder, Keys keys) {
  if (!recorder.vantage().sees_keys) return;
  History& history = recorder.history();
  const Names& names = recorder.module_info().key_names;
  const Keys seen = chip.keys_seen() & keys;
  if (history.missed != 0) {
    history.missed &= ~keys | (seen ^ history.missed_down);
    if (history.missed == 0) recorder.withdraw(kKeyNotScanned);
  }
  if (const BlockedKeys blocked = chip.keys_blocked(); (blocked.keys & keys) != 0) {
    recorder.report(kKeyBlocked,
                    {names[std::countr_zero(blocked.keys)], names[std::countr_zero(seen)], blocked.assumed});
    return;
  }
  // Firmware that has read before is polling.
  if (recorder.origin.polling || (!recorder.origin.scripted && recorder.reads.size() > 1)) return;
  for (int key = 0; key < std::ssize(names); ++key) {
    const std::optional<KeyWait> wait = bit_of(keys, key) ? chip.key_wait(key) : std::nullopt;
    if (!wait) continue;
    history.missed |= key_bit(key);
    set_bits(history.missed_down, key_bit(key), !bit_of(seen, key));
    recorder.report(kKeyNotScanned, {names[key], Time{wait->until - recorder.now}, wait->assumed,
                                     suggest(Time{wait->until - wait->since})});
    return;
  }
}

}  // namespace segscope
