// The bus as a capture drives it. A capture gives each line's level, but not whether the host or a chip set
// it.
#include "bus/bus.hpp"

namespace segscope {

void Bus::begin_capture(Nanos time, Levels captured, Levels levels) {
  observing_ = true;
  recorder_.now = time;
  for (int index = 0; index < circuit_.size(); ++index) {
    ModuleState& state = modules_[index];
    captured_[index] = circuit_[index].pins_among(captured);
    state.pins.level = circuit_[index].pins_among(levels & captured) | (state.pins.level & ~captured_[index]);
    state.chip->assume_levels(state.pins.level);
    recorder_.trace.tracks[index].samples.clear();
  }
  rewind_.clear();
  settle_capture();
}

// A long capture spends its time here. With one chip, the bus's lines are that chip's pins.
void Bus::observe_one(std::span<const Change> changes) {
  Sample& pins = modules_[0].pins;
  Chip& chip = *modules_[0].chip;
  const Pins captured = captured_[0];
  const bool records = recorder_.keep() == Keep::Everything;
  edges_ += std::ssize(changes);
  for (const Change& change : changes) {
    if (change.time >= chip.next_timer()) advance_to(change.time);
    recorder_.now = change.time;
    pins.level = (static_cast<Pins>(change.levels) & captured) | (pins.level & ~captured);
    chip.set_pins(recorder_, pins.level);
    if (records || chip.pulled_low() != pins.chip_low) settle_capture();
  }
}

void Bus::observe_several(std::span<const Change> changes) {
  edges_ += std::ssize(changes);
  for (const Change& change : changes) {
    advance_to(change.time);
    for (int index = 0; index < circuit_.size(); ++index) {
      Sample& pins = modules_[index].pins;
      pins.level =
          (circuit_[index].pins_among(change.levels) & captured_[index]) | (pins.level & ~captured_[index]);
      modules_[index].chip->set_pins(recorder_for(index), pins.level);
    }
    check_one_answers();
    if (read_pulls() || recorder_.keep() == Keep::Everything) settle_capture();
  }
}

// A low level is a chip's where the model pulls the line low, and else the host's.
void Bus::settle_capture() {
  read_pulls();
  Modules sending = 0;
  for (int index = 0; index < circuit_.size(); ++index)
    set_bits(sending, module_bit(index), modules_[index].chip->port().sending());
  for (int index = 0; index < circuit_.size(); ++index) {
    ModuleState& state = modules_[index];
    Sample& pins = state.pins;
    const Pins captured = captured_[index];
    const Pins data = pin(state.spec().protocol.data);
    const int data_line = state.module->data_line();
    pins.chip_low = own_low_[index] | (lines_[data_line].pulled_low_by != 0 ? data : 0);
    const Pins level = (pins.level & captured) | ~(pins.chip_low | captured);
    if (level != pins.level) state.chip->set_pins(recorder_for(index), level);
    pins.level = level;
    pins.host_low = captured & ~level & ~pins.chip_low;
    pins.host_high = captured & level & ~((circuit_.lines()[data_line].modules & sending) != 0 ? data : 0);
  }
  record();
  rewind_.follow(modules_, recorder_.trace);
}

void Bus::end_capture(Nanos time) {
  advance_to(time);
  for (int index = 0; index < circuit_.size(); ++index)
    modules_[index].chip->end_capture(recorder_for(index));
}

}  // namespace segscope
