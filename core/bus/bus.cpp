#include "bus/bus.hpp"

#include "bus/board_review.hpp"
#include "bus/rules.hpp"
#include "chip/review.hpp"
#include "diagnostics/echoes.hpp"

namespace segscope {
namespace {

std::vector<ModuleInfo> module_infos_of(const Circuit& circuit) {
  std::vector<ModuleInfo> module_infos;
  for (const Module& module : circuit.modules()) {
    const ChipSpec& chip = module.spec();
    ModuleInfo info{.id = circuit.several() ? module.id : "",
                    .chip = chip.name,
                    .sections = &chip.sections,
                    .shown_bits = module.board.shown_bits(),
                    .has_dot_matrix = !module.board.matrices.empty(),
                    .key_names = key_names(chip),
                    .framing_line = expand_names(chip.lines)[chip.protocol.framing_pin()],
                    .chain = module.chain,
                    .page = chip.page()};
    for (const Part& part : module.board.parts) {
      if (part.kind == Part::Kind::Key) info.key_names[part.wires[0]] = part.name;
    }
    module_infos.push_back(std::move(info));
  }
  return module_infos;
}

}  // namespace

Bus::Bus(Circuit circuit, Keep keep, const Vantage& vantage)
    : circuit_(std::move(circuit)),
      module_infos_(module_infos_of(circuit_)),
      recorder_(module_infos_, keep, vantage),
      lines_(circuit_.lines().size()),
      alone_(!circuit_.several()) {
  for (const Module& module : circuit_.modules()) {
    modules_.push_back({&module, module.spec().create(module.spec(), module.power_on)});
    lines_[module.clock_line()].is_clock = true;
    lines_[module.data_line()].is_data = true;
    for (int pin = 0; pin < std::ssize(module.lines); ++pin) {
      if (bit_of(module.power_on.low_pins, pin)) lines_[module.lines[pin]].drive = Drive::Low;
    }
  }
  read_pulls();
  for (LineState& line : lines_) line.level = line.drive != Drive::Low && line.pulled_low_by == 0;
  show_lines_to_pins();
  for (ModuleState& state : modules_) state.chip->assume_levels(state.pins.level);
  record();
  rewind_.follow(modules_, recorder_.trace);
}

void Bus::drive(int line, Drive drive) {
  LineState& state = lines_[line];
  if (state.drive == drive) return;
  state.drive = drive;
  Sample& pins = modules_[0].pins;
  Chip& chip = *modules_[0].chip;
  if (!alone_ || next_rise_ != kNever || state.rise_time != 0 || (pins.chip_low | chip.pulled_low()) != 0)
    return settle();
  // Most edges are a lone chip's, while it pulls nothing and no line is slow. Only this line then changes.
  const bool level = drive != Drive::Low;
  const Pins pin = segscope::pin(circuit_.lines()[line].pin);
  edges_ += level != state.level ? 1 : 0;
  state.level = level;
  set_bits(pins.level, pin, level);
  set_bits(pins.host_low, pin, !level);
  set_bits(pins.host_high, pin, drive == Drive::High);
  record();
  chip.set_pins(recorder_for(0), pins.level);
  chip.pulled_low() == 0 ? rewind_.follow(modules_, recorder_.trace) : settle();
}

void Bus::set_rise_time(int line, Nanos time) {
  lines_[line].rise_time = time;
  recorder_.rise_time = 0;
  for (const LineState& each : lines_) recorder_.rise_time = std::max(recorder_.rise_time, each.rise_time);
}

void Bus::set_key(Key key, bool down) {
  ModuleState& state = modules_[key.module];
  if (bit_of(state.keys, key.number) == down) return;
  set_bits(state.keys, key_bit(key.number), down);
  Track& track = recorder_.trace.tracks[key.module];
  if (recorder_.keep() == Keep::Everything) track.keys.push_back({track.samples.size(), state.keys});
  state.chip->set_key(recorder_for(key.module), key.number, down);
  if (const Keys shorting = down ? state.board().shorting_keys(state.keys) : 0; shorting != 0) {
    const Names names = state.board().names_of(shorting);
    recorder_.report(kKeyShort, {names.front(), names.back()});
  }
  ++other_changes_;
  settle();
}

Nanos Bus::next_event() const {
  Nanos next = next_rise_;
  for (const ModuleState& state : modules_) next = std::min(next, state.chip->next_timer());
  return next;
}

void Bus::advance_to(Nanos time) {
  for (Nanos next = next_event(); next <= time; next = next_event()) {
    recorder_.now = std::max(recorder_.now, next);
    bool pulls_changed = false;
    int index = 0;
    for (ModuleState& state : modules_) {
      if (state.chip->next_timer() <= next) state.chip->on_timer(recorder_for(index));
      pulls_changed = state.chip->pulled_low() != own_low_[index++] || pulls_changed;
    }
    ++other_changes_;
    if (pulls_changed || next_rise_ <= next) observing_ ? settle_capture() : settle();
  }
  recorder_.now = std::max(recorder_.now, time);
}

bool Bus::read_pulls() {
  bool changed = false;
  int index = 0;
  for (const ModuleState& state : modules_) {
    const Pins low = state.chip->pulled_low();
    for (Pins rest = low ^ own_low_[index]; rest != 0; rest &= rest - 1) {
      lines_[state.module->lines[std::countr_zero(rest)]].pulled_low_by ^= module_bit(index);
      changed = true;
    }
    own_low_[index++] = low;
  }
  return changed;
}

void Bus::resolve_level(int line) {
  LineState& state = lines_[line];
  const bool low = state.drive == Drive::Low || state.pulled_low_by != 0;
  if (state.rising || (!low && !state.level)) {
    if (!state.rising) state.released_at = now();
    const Nanos high_at = state.released_at + (state.drive == Drive::High ? 0 : state.rise_time);
    if (low && state.is_clock && now() > state.released_at) report_slow(kLostPulse, line);
    state.rising = !low && high_at > now();
    if (state.rising) next_rise_ = std::min(next_rise_, high_at);
  }
  const bool level = !low && !state.rising;
  edges_ += level != state.level ? 1 : 0;
  state.level = level;
  const bool contended = state.drive == Drive::High && state.pulled_low_by != 0;
  // On a data line it does harm only if the clock samples it. On the clock it does if the host moves on
  // first.
  if (contended && !state.contended)
    report_contention(state.is_data || state.is_clock ? kHarmlessContention : kContention, line);
  if (state.contended && state.is_clock && state.drive == Drive::Low && state.pulled_low_by != 0)
    report_contention(kContention, line);
  state.contended = contended;
}

void Bus::show_lines_to_pins() {
  for (ModuleState& state : modules_) {
    Pins low = 0;
    Pins host_low = 0;
    Pins host_high = 0;
    Pins chip_low = 0;
    Pins pin = 1;
    for (const int index : state.module->lines) {
      const LineState& line = lines_[index];
      low |= line.level ? 0 : pin;
      host_low |= line.drive == Drive::Low ? pin : 0;
      host_high |= line.drive == Drive::High ? pin : 0;
      chip_low |= line.pulled_low_by != 0 ? pin : 0;
      pin <<= 1U;
    }
    const Protocol& protocol = state.spec().protocol;
    const int data = state.module->data_line();
    if (bit_of(~low & ~state.pins.level, protocol.clock)) {
      const auto index = static_cast<int>(&state - modules_.data());
      if (lines_[data].rising && circuit_.lines()[data].module == index) report_slow(kLateData, data);
      if (lines_[data].contended && bit_of(lines_[data].pulled_low_by, index) &&
          state.chip->port().awaits_bit())
        report_contention(kContention, data);
    }
    state.pins = {now(), ~low, host_low, host_high, chip_low};
  }
}

void Bus::report_slow(const Rule& rule, int line) {
  const BusLine& wire = circuit_.lines()[line];
  // A host sets its data some way into the low half, so each half needs more than the rise alone.
  const Nanos period =
      3 * recorder_.rise_time + 2 * circuit_[wire.module].spec().protocol.limits.clock_width->minimum;
  recorder_for(wire.module)
      .report(rule, {wire.name, Time{now() - lines_[line].released_at}, Time{lines_[line].rise_time},
                     Rate{period}});
}

void Bus::report_contention(const Rule& rule, int line) {
  recorder_for(first_of(lines_[line].pulled_low_by)).report(rule, {circuit_.lines()[line].name});
}

void Bus::settle() {
  read_pulls();
  do {
    next_rise_ = kNever;
    for (int line = 0; line < std::ssize(lines_); ++line) resolve_level(line);
    show_lines_to_pins();
    record();
    int index = 0;
    for (ModuleState& state : modules_) state.chip->set_pins(recorder_for(index++), state.pins.level);
  } while (read_pulls());
  if (!alone_) check_one_answers();
  rewind_.follow(modules_, recorder_.trace);
}

void Bus::check_one_answers() {
  Modules sending = 0;
  for (int index = 0; index < circuit_.size(); ++index)
    set_bits(sending, module_bit(index), modules_[index].chip->port().sending());
  answering_together_ &= sending;
  if (sending == 0) return;
  const BusLine& data = circuit_.lines()[circuit_[first_of(sending)].data_line()];
  sending &= data.modules;
  const auto others = static_cast<Modules>(sending & (sending - 1));
  if (others == 0 || answering_together_ != 0 || modules_[first_of(sending)].chip->port().bits_shifted() == 0)
    return;
  answering_together_ = sending;
  recorder_for(first_of(sending))
      .report(kTwoAnswer, {circuit_[first_of(sending)].id, circuit_[first_of(others)].id, data.name});
}

void Bus::record() {
  auto track = recorder_.trace.tracks.begin();
  for (ModuleState& state : modules_) {
    state.pins.time = now();
    if (recorder_.keep() == Keep::Everything) (track++)->samples.push_back(state.pins);
  }
}

Diagnostics Bus::findings() const {
  Recorder remarks = recorder_.scratch();
  for (; remarks.module < circuit_.size(); ++remarks.module) {
    const History& history = recorder_.history(remarks.module);
    review(*modules_[remarks.module].chip, history, remarks);
    review_board(chain_state(modules_, remarks.module), history, remarks);
  }
  Diagnostics all = recorder_.diagnostics();
  all.insert(all.end(), remarks.diagnostics().begin(), remarks.diagnostics().end());
  return all;
}

Diagnostics Bus::diagnostics() const { return without_echoes(findings(), recorder_.expected); }

}  // namespace segscope
