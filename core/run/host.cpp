#include "run/host.hpp"

#include <utility>

#include "run/rules.hpp"

namespace segscope {
namespace {

constexpr std::size_t kMostBytesCompared = 16;

}  // namespace

Host::Host(Bus& bus) : bus_(bus), always_open_drain_(bus.circuit().lines().size()) {
  for (const Module& module : bus.circuit().modules()) {
    if (module.spec().protocol.ack) always_open_drain_[module.data_line()] = true;
    if (module.spec().protocol.stretch != 0) always_open_drain_[module.clock_line()] = true;
    if (module.strobe_line() >= 0 && bus.level(module.strobe_line())) set(module.strobe_line(), true);
    if (bus.level(module.clock_line()))
      set(module.clock_line(), module.spec().protocol.family->traits.clock_rests_high);
  }
  use(1, 0);
}

void Host::use(Modules modules, int first) {
  in_use_ = modules;
  heads_ = bus_.circuit().heads_of(modules);
  first_ = first;
  protocol_ = &chip().spec().protocol;
  clock_ = bus_.circuit()[first].clock_line();
  timing.suit(bus_.circuit(), modules);
}

void Host::set(int line, bool high) {
  const bool open_drain = always_open_drain_[line] || bus_.rise_time(line) != 0;
  bus_.drive(line, !high ? Drive::Low : open_drain ? Drive::Released : Drive::High);
}

void Host::set_data(bool high, std::optional<Drive> forced) {
  for (Modules rest = heads_; rest != 0; rest &= rest - 1) {
    const int line = bus_.circuit()[first_of(rest)].data_line();
    forced ? bus_.drive(line, *forced) : set(line, high);
  }
}

void Host::set_strobe(bool high) {
  for (Modules rest = heads_; rest != 0; rest &= rest - 1)
    set(bus_.circuit()[first_of(rest)].strobe_line(), high);
}

Nanos Host::closing_rise_time() const {
  Nanos longest = 0;
  for (Modules rest = heads_; rest != 0; rest &= rest - 1)
    longest = std::max(longest, bus_.rise_time(bus_.circuit()[first_of(rest)].framing_line()));
  return longest;
}

void Host::set_pull_up(int line, Nanos rise_time) { bus_.set_rise_time(line, rise_time); }

void Host::set_pin(int line, Drive drive) {
  wait_until(bus_.now() + timing[Setting::Period] / 2);
  bus_.drive(line, drive);
  last_rise_ = frame_end_ = bus_.now();
}

bool Host::holds_a_line_low() const {
  bool low = bus_.host_drive(clock_) == Drive::Low;
  for (Modules rest = heads_; rest != 0; rest &= rest - 1)
    low = low || bus_.host_drive(bus_.circuit()[first_of(rest)].data_line()) == Drive::Low;
  return low;
}

void Host::lower_clock() {
  wait_until(next_fall_);
  set(clock_, false);
}

void Host::pause(Pause pause) {
  switch (pause) {
    case Pause::AfterStrobe:
      last_rise_ = bus_.now();
      next_fall_ = bus_.now() + timing.high();
      // A clock that rests low has no fall to make, so its first edge is the rise that follows.
      if (bus_.host_drive(clock_) == Drive::Low && !protocol().family->traits.clock_rests_high) {
        next_fall_ = bus_.now();
        if (timing.is_set(Setting::StartHold)) first_rise_ = bus_.now() + timing[Setting::StartHold];
      }
      return;
    case Pause::AfterStart:
      next_fall_ = bus_.now() + timing[Setting::StartHold];
      holding_bit_ = false;
      return;
    case Pause::BeforeRestart: {
      const Nanos ready = chip().inspector().ready_at(frame_reads_ ? Transfer::Read : Transfer::Write);
      wait_until(timing.is_set(Setting::Gap) ? std::min(ready, last_rise_ + timing[Setting::Gap]) : ready);
      return wait_until(last_rise_ + timing[Setting::StartSetup]);
    }
    case Pause::BeforeClosing: return wait_until(last_rise_ + timing[Setting::StrobeLag]);
  }
}

void Host::open(bool reads) {
  Nanos ready = 0;
  for (Modules rest = heads_; rest != 0 && !timing.is_set(Setting::Gap); rest &= rest - 1) {
    const Inspector& each = bus_.module(first_of(rest)).inspector();
    ready = std::max(ready, each.ready_at(reads ? Transfer::Read : Transfer::Write));
  }
  wait_until(std::max(frame_end_ + timing[Setting::Gap], ready));
  in_frame_ = true;
  frame_reads_ = reads;
  sent_.clear();
  holding_bit_ = false;
  next_fall_ = bus_.now();
  protocol().family->open_frame(*this);
}

void Host::close() {
  if (frames_on_data() && !protocol().ack && chip().port().bits_shifted() == 7)
    recorder().report(kStopIsEighthBit);
  protocol().family->close_frame(*this);
  // The frame is over only when the line that ends it has risen.
  wait_until(bus_.now() + closing_rise_time());
  frame_end_ = bus_.now();
  in_frame_ = false;
  if (recorder().host_reverses_bits || recorder().rise_time != 0 || timing.is_set(Setting::Hold))
    note_if_garbled();
}

void Host::note_if_garbled() {
  Trace& trace = recorder().trace;
  if (recorder().keep() == Keep::Summary || trace.frames.empty() || trace.frames.back().end < last_rise_)
    return;
  std::size_t same = 0;
  for (const ByteRecord& byte : trace.bytes_of(trace.frames.back())) {
    if (same == sent_.size() || byte.from_chip) return;
    if (byte.bits < 8 || byte.value != sent_[same]) break;
    ++same;
  }
  if (same < sent_.size()) trace.garbled.push_back({trace.frames.back().end, sent_});
}

void Host::raise_clock() {
  set(clock_, true);
  // An I²C host waits for the clock to read high, since the chip may be holding it.
  while (protocol().stretch != 0 && !bus_.level(clock_) && bus_.next_event() != kNever) {
    wait_until(bus_.next_event());
  }
  last_rise_ = bus_.now();
  next_fall_ = last_rise_ + timing.high();
}

void Host::clock_out(bool high, std::optional<Drive> forced) {
  const Nanos fall = std::max(next_fall_, bus_.now());
  const Nanos setup = timing[Setting::Setup];
  const bool timed_hold = holding_bit_ && timing.is_set(Setting::Hold);
  Nanos rise = fall + std::max(timing.low(), setup);
  if (first_rise_) rise = *std::exchange(first_rise_, std::nullopt);
  Nanos change = rise - setup;
  if (timed_hold) {
    const Nanos hold = timing[Setting::Hold];
    // Where data frames, a change while the clock is high is a START or STOP, so a legal hold lasts until the
    // fall.
    const bool early = !frames_on_data() || hold < protocol().limits.hold->minimum;
    const Nanos hold_end = std::max(last_rise_ + hold, early ? bus_.now() : fall);
    rise = std::max(rise, hold_end + setup);
    change = timing.is_set(Setting::Setup) ? rise - setup : hold_end;
    if (hold_end < change && frames_on_data()) change = hold_end < fall ? hold_end : change;
    if (hold_end < fall) {
      wait_until(hold_end);
      set_data(high, hold_end == change ? forced : Drive::Released);
    } else if (hold_end < change && !frames_on_data()) {
      wait_until(fall);
      set(clock_, false);
      wait_until(hold_end);
      release_data();
    }
  }
  wait_until(fall);
  set(clock_, false);
  wait_until(change);
  set_data(high, forced);
  wait_until(rise);
  raise_clock();
  holding_bit_ = true;
}

void Host::take_ack() {
  const bool heard = chip().port().in_frame();
  clock_out(true, drives_ack_high ? Drive::High : Drive::Released);
  holding_bit_ = false;
  if (!heard) recorder().report(kUnheard);
}

void Host::write(Byte value, int bits) {
  if (chip().port().sending()) {
    recorder().report(kWritesOverChip, {Hex{value}});
    next_fall_ = std::max(next_fall_, last_rise_ + timing[Setting::Twait]);
  }
  if (bits == 8 && sent_.size() < kMostBytesCompared) sent_.push_back(value);
  if (msb_first && *msb_first != protocol().msb_first) recorder().host_reverses_bits = true;
  for (int bit = 0; bit < bits; ++bit) clock_out(bit_of(value, bit_sent(bit)));
  if (protocol().ack && bits == 8) take_ack();
}

bool Host::clock_in(Nanos fall) {
  wait_until(fall);
  fall = bus_.now();
  set(clock_, false);
  release_data();
  holding_bit_ = false;

  const int data = bus_.circuit()[bus_.circuit().head_of(first_)].data_line();
  const Nanos low = timing.low();
  const Nanos settle = protocol().release_delay + bus_.rise_time(data);
  const Nanos wanted = timing.is_set(Setting::Sample) ? timing[Setting::Sample] : std::max(low, settle);
  const Nanos sample = std::min(wanted, low + timing.high());
  wait_until(fall + std::min(sample, low));
  if (sample < settle && chip().port().sending())
    recorder().report(kEarlySample, {Time{sample}, suggest(Time{settle})});
  const bool level_while_low = bus_.level(data);
  wait_until(fall + low);
  raise_clock();
  if (sample < low) return level_while_low;
  wait_until(last_rise_ + sample - low);
  return bus_.level(data);
}

void Host::read(bool first, bool last) {
  if (first) {
    recorder().reads.begin_read();
    // The clock stays high for Twait, so a short one shortens that pulse too.
    if (holding_bit_ || protocol().ack) next_fall_ = last_rise_ + timing[Setting::Twait];
    // A slow clock edge may not have brought the chip the command's last bit before then.
    wait_until(next_fall_);
    const ChipSpec& spec = chip().spec();
    if (!chip().port().sending())
      recorder().report(spec.key_read.exists() ? kNotSending : kNothingToRead, {key_read_line(spec)});
  }
  Byte value = 0;
  for (int bit = 0; bit < 8; ++bit) set_bits(value, 1U << bit_sent(bit), clock_in(next_fall_));
  recorder().reads.add(value);
  if (protocol().chip_acks_reads) {
    take_ack();
  } else if (protocol().ack) {
    clock_out(last);
    holding_bit_ = false;
  }
  Trace& trace = recorder().trace;
  if (!trace.bytes.empty() && trace.bytes.back().end == last_rise_ && trace.bytes.back().value != value) {
    trace.misreads.push_back({last_rise_, value});
  }
}

void Host::read_side(const SidePort& port) {
  const ModuleState& state = bus_.module(first_);
  const bool selected = &port == side_port_in_use(state.spec(), state.module->power_on);
  if (!selected) recorder().report(kPortOff, {port.name, strap_for(state.spec(), port)});
  wait_until(std::max(bus_.now() + timing[Setting::SidePulse],
                      selected ? state.inspector().ready_at(Transfer::SideRead) : 0));
  recorder().reads.begin_read();
  if (port.clock < 0) {
    const Nanos start = bus_.now();
    wait_until(start + timing[Setting::SidePulse]);
    const auto value = static_cast<Byte>((state.pins.level >> port.data) & ((1U << port.bits) - 1));
    recorder().reads.add(value);
    if (!selected) return;
    // The chip sees no edge, so the host records what was read.
    report_unseen_keys(state.inspector(), recorder(), touch_keys(state.spec()));
    return recorder().add_parallel_read(start, value, *port.format);
  }
  const int clock = state.module->lines[port.clock];
  Byte value = 0;
  for (int bit = 0; bit < port.bits; ++bit) {
    bus_.drive(clock, Drive::Low);
    wait_until(bus_.now() + timing.side_low());
    bus_.drive(clock, Drive::Released);
    set_bits(value, 1U << (bit % 8), bit_of(state.pins.level, port.data));
    if (bit % 8 == 7) recorder().reads.add(value);
    wait_until(bus_.now() + timing[Setting::SidePulse]);
  }
}

}  // namespace segscope
