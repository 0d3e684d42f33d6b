#include "chip/review.hpp"

#include <bit>

namespace segscope {
namespace {

constexpr Rule kUninitialisedRam{
    .code = Code::UninitialisedRam,
    .topic = Topic::Ram,
    .message = "The display is on with {0} of its RAM never written, the first at {1}H",
    .hint = "RAM holds anything at power-on. Write every address before switching on."};
constexpr Rule kDisplayOff{.code = Code::DisplayOff,
                           .topic = Topic::Commands,
                           .message = "Display data was written, but the display is off",
                           .hint = "Send `{0}` to switch it on."};
constexpr Rule kAssumedOn{
    .code = Code::AssumedOn,
    .topic = Topic::Commands,
    .message = "The capture holds no display control command, so the display is shown on",
    .hint = "Record from power-on to see whether the host switches it on.",
    .assumed = "the display was switched on before the capture began"};
constexpr Rule kBitOrder{.code = Code::BitOrder,
                         .topic = Topic::Bus,
                         .message = "The traffic makes sense bit-reversed: {0} would be {1}",
                         .hint = "Send the {2} bit of each byte first; in a script, `order {3}`."};

}  // namespace

void weigh_frame(const Inspector& chip, Recorder& recorder, Byte command, int length) {
  History& history = recorder.history();
  ++history.frames;
  const bool sensible = chip.makes_sense(command, length);
  const bool sensible_reversed = chip.makes_sense(reversed(command), length);
  if (sensible_reversed && !sensible && history.first_reversed_command == 0) {
    history.first_reversed_command = command;
    history.first_reversed = recorder.origin;
  }
  history.sensible_frames += sensible ? 1 : 0;
  history.sensible_reversed_frames += sensible_reversed ? 1 : 0;
}

void check_ram_written(const Chip& chip, Recorder& recorder) {
  const unsigned missing =
      recorder.speaker().shown_addresses & ~chip.display().written & ((1U << chip.spec().ram_size) - 1);
  if (missing == 0 || recorder.capture) return;
  recorder.report(kUninitialisedRam,
                  {counted(std::popcount(missing), "byte"), Hex{std::countr_zero(missing)}});
}

void review(const Chip& chip, const History& history, Recorder& remarks) {
  const Display& display = chip.display();
  remarks.origin = {};
  if (display.on_assumed) remarks.report(kAssumedOn);
  if (display.written != 0 && !display.on) {
    remarks.origin = history.last_switched.value_or(history.last_written);
    remarks.report(kDisplayOff, {chip.spec().display_on});
  }
  if (history.sensible_reversed_frames > std::max(history.sensible_frames, history.frames / 2)) {
    const bool high = chip.spec().protocol.msb_first;
    const Byte command = history.first_reversed_command;
    remarks.origin = history.first_reversed;
    remarks.report(kBitOrder,
                   {Hex{command}, Hex{reversed(command)}, high ? "high" : "low", high ? "msb" : "lsb"});
  }
  chip.inspector().review(remarks);
}

void report_unseen_keys(const Inspector& chip, Recorder& recorder, Keys keys) {
  if (recorder.capture) return;
  for (int key = 0; key < kMaxKeys; ++key) {
    const std::optional<KeyWait> wait = bit_of(keys, key) ? chip.key_wait(key) : std::nullopt;
    if (!wait) continue;
    recorder.report(kKeyNotScanned, {recorder.speaker().key_names[key], Time{wait->until - recorder.now}});
    return;
  }
}

}  // namespace segscope
