#include "chip/chip.hpp"

#include "chip/review.hpp"

namespace segscope {

namespace {

Ram arbitrary_ram(std::uint32_t seed, int size) {
  Ram ram{};
  for (int address = 0; address < size; ++address) {
    // A fixed hash function, since a saved script must give the same random bytes on every platform.
    std::uint32_t mixed = seed * 0x9E3779B9U + static_cast<std::uint32_t>(address + 1) * 0x85EBCA6BU;
    mixed = (mixed ^ (mixed >> 15U)) * 0x2C1B3C6DU;
    mixed = (mixed ^ (mixed >> 12U)) * 0x297A2D39U;
    ram[address] = static_cast<Byte>(mixed >> 24U);
  }
  return ram;
}

}  // namespace

Chip::Chip(const ChipSpec& spec, const PowerOn& power_on)
    : spec_(&spec), port_(spec.protocol), level_(~power_on.low_pins), bus_pins_(spec.protocol.bus_pins()) {
  display_.on = display_.on_assumed = power_on.already_running;
  display_.driven = wired_bits(spec);
  if (power_on.ram_seed) display_.ram = arbitrary_ram(*power_on.ram_seed, spec.ram_size);
}

void Chip::set_key(Recorder& recorder, int key, bool down) {
  key_changed(recorder, key, down);
  own_timer_ = timer_due();
}

void Chip::on_timer(Recorder& recorder) {
  port_->on_timer(recorder, *this);
  if (own_timer_ > recorder.now) return;
  timer(recorder);
  own_timer_ = timer_due();
}

Ram Display::lit() const {
  Ram glow = on ? driven : Ram{};
  for (int address = 0; address < kMaxRam && !all_lit; ++address) glow[address] &= segments(address);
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
  tally_frame(inspector(), recorder, command_, bytes);
  frame_ended(recorder);
  own_timer_ = timer_due();
}

void Chip::side_pins_changed(Recorder& recorder, Pins changed) {
  side_pins(recorder, level_, changed);
  own_timer_ = timer_due();
}

Meaning Chip::write_ram(Recorder& recorder, int address, Byte value) {
  display_.ram[address] = value;
  set_bits(display_.written, address_bit(address), true);
  recorder.history().last_written = recorder.history().written[address] = recorder.origin;
  return {&kRamByte, address};
}

void Chip::switch_display(Recorder& recorder, Byte control, int on_bit) {
  display_.on = bit_of(control, on_bit);
  display_.on_assumed = false;
  History& history = recorder.history();
  history.last_switched = recorder.origin;
  history.switching_on = control | 1 << on_bit;
  history.was_ever_on = history.was_ever_on || display_.on;
}

void Chip::force_display_off(Recorder& recorder) {
  switch_display(recorder, 0, 0);
  recorder.history().switching_on = -1;
}

}  // namespace segscope
