#include "chip/chip.hpp"

#include <bit>

namespace segscope {

namespace {

constexpr Rule kUninitialisedRam{Code::UninitialisedRam, Topic::Ram,
                                 "The display is on with {0} of its RAM never written, the first at {1}H",
                                 "RAM holds anything at power-on. Write every address before switching on."};
constexpr Rule kDisplayOff{Code::DisplayOff, Topic::Commands,
                           "Display data was written, but the display is off", "Send `{0}` to switch it on."};
constexpr Rule kAssumedOn{Code::AssumedOn, Topic::Commands,
                          "The capture holds no display control command, so the display is shown on",
                          "Record from power-on to see whether the host switches it on.",
                          "the display was switched on before the capture began"};
constexpr Rule kBitOrder{Code::BitOrder, Topic::Bus, "The traffic makes sense bit-reversed: {0} would be {1}",
                         "Send the {2} bit of each byte first; in a script, `order {3}`."};

Ram arbitrary_ram(std::uint32_t seed, int size) {
  Ram ram{};
  for (int address = 0; address < size; ++address) {
    // A fixed mixer, since stored scripts must give the same bytes everywhere.
    std::uint32_t mixed = seed * 0x9E3779B9U + static_cast<std::uint32_t>(address + 1) * 0x85EBCA6BU;
    mixed = (mixed ^ (mixed >> 15U)) * 0x2C1B3C6DU;
    mixed = (mixed ^ (mixed >> 12U)) * 0x297A2D39U;
    ram[address] = static_cast<Byte>(mixed >> 24U);
  }
  return ram;
}

}  // namespace

Chip::Chip(const ChipSpec& spec, const PowerOn& power_on)
    : spec_(&spec),
      port_(spec.bus),
      level_(static_cast<Pins>(~power_on.low_pins)),
      bus_pins_(pin(spec.bus.strobe) | pin(spec.bus.clock) | pin(spec.bus.data)) {
  if (power_on.ram_seed) display_.ram = arbitrary_ram(*power_on.ram_seed, spec.ram_size);
}

void Chip::set_key(Recorder& recorder, int key, bool down) {
  key_changed(recorder, key, down);
  own_timer_ = timer_due();
}

void Chip::on_timer(Recorder& recorder) {
  port_.on_timer(recorder, *this);
  if (own_timer_ > recorder.now) return;
  timer(recorder);
  own_timer_ = timer_due();
}

void Chip::begin_capture(Pins level) {
  level_ = level;
  display_.on = display_.on_assumed = true;
  if (display_.duty != 0) display_.duty = 14;
}

Ram Chip::lit() const {
  Ram glow = display_.on ? driven() : Ram{};
  for (int address = 0; address < kMaxRam; ++address) glow[address] &= display_.ram[address];
  return glow;
}

Reception Chip::on_byte(Recorder& recorder, Byte value, int index) {
  if (index == 0) command_ = value;
  const Reception reception = receive(recorder, value, index);
  own_timer_ = timer_due();
  return reception;
}

void Chip::on_reply_read(Recorder& recorder, int index) {
  replied(recorder, index);
  own_timer_ = timer_due();
}

void Chip::on_frame_end(Recorder& recorder, int bytes) {
  if (bytes == 0) return;
  ++frames_;
  const bool sensible = makes_sense(command_, bytes);
  const bool sensible_reversed = makes_sense(reversed(command_), bytes);
  if (sensible_reversed && !sensible && first_reversed_command_ == 0) {
    first_reversed_command_ = command_;
    first_reversed_ = recorder.origin;
  }
  sensible_frames_ += sensible ? 1 : 0;
  sensible_reversed_frames_ += sensible_reversed ? 1 : 0;
  frame_ended(recorder);
  own_timer_ = timer_due();
}

void Chip::side_pins_changed(Recorder& recorder, Pins changed) {
  side_pins(recorder, level_, changed);
  own_timer_ = timer_due();
}

Meaning Chip::write_ram(Recorder& recorder, int address, Byte value) {
  display_.ram[address] = value;
  set_bits(display_.written, 1U << address, true);
  last_written_ = recorder.origin;
  return {&kRamByte, address};
}

void Chip::switch_display(Recorder& recorder, bool on) {
  display_.on = on;
  display_.on_assumed = false;
  last_switched_ = recorder.origin;
  switched_ = true;
}

void Chip::check_ram_written(Recorder& recorder) const {
  const unsigned missing = recorder.shown_addresses & ~display_.written & ((1U << spec_->ram_size) - 1);
  if (missing == 0 || recorder.capture) return;
  recorder.report(kUninitialisedRam,
                  {counted(std::popcount(missing), "byte"), Hex{std::countr_zero(missing)}});
}

void Chip::review(Recorder& recorder) const {
  if (display_.on_assumed) recorder.report(kAssumedOn);
  if (display_.written != 0 && !display_.on) {
    recorder.origin = switched_ ? last_switched_ : last_written_;
    recorder.report(kDisplayOff, {spec_->display_on});
  }
  if (sensible_reversed_frames_ > sensible_frames_ && sensible_reversed_frames_ * 2 > frames_) {
    const bool high = spec_->bus.msb_first;
    recorder.origin = first_reversed_;
    recorder.report(kBitOrder, {Hex{first_reversed_command_}, Hex{reversed(first_reversed_command_)},
                                high ? "high" : "low", high ? "msb" : "lsb"});
  }
}

void report_unseen_keys(const Chip& chip, Recorder& recorder, Keys keys) {
  if (recorder.capture) return;
  for (int key = 0; key < kMaxKeys; ++key) {
    const std::optional<KeyWait> wait = bit_of(keys, key) ? chip.key_wait(key) : std::nullopt;
    if (!wait) continue;
    recorder.report(kKeyNotScanned, {recorder.key_names[key], Time{wait->until - recorder.now}});
    return;
  }
}

}  // namespace segscope
