#include "run/host.hpp"

namespace segscope {
namespace {

constexpr Rule kEarlySample{Code::EarlySample, Topic::Timing,
                            "The host samples {0} after CLK↓, but the chip's output needs {1} to settle",
                            "Sample at least {1} after CLK↓; best is at CLK↑."};
constexpr Rule kNotSending{
    Code::ReadWithoutCommand, Topic::Keys,
    "The host reads, but the chip is not sending, and takes the released line for FF bytes",
    "Ask for the keys in the same frame: `{0}`."};
constexpr Rule kNothingToRead{
    Code::ReadWithoutCommand, Topic::Bus,
    "The host reads, but this chip never sends, and takes the released line for FF bytes",
    "Remove the read."};
constexpr Rule kPortOff{Code::ReadWithoutCommand, Topic::Touch,
                        "`read {0}` reads a port that the straps have turned off",
                        "Put `strap {1}` at the top of the script."};
constexpr Rule kWritesOverChip{Code::ExtraBytes, Topic::Keys,
                               "The host sends {0} while the chip is sending, so it is ignored",
                               "End the frame after the read, and send {0} in another.",
                               "the chip does not listen again until the frame ends"};
constexpr Rule kUnheard{
    Code::Nack, Topic::Bus, "No ACK: the chip is not in a transfer",
    "It missed the START or has reset its interface. Look at the problems before this one."};

}  // namespace

Host::Host(Machine& machine)
    : timing(machine.spec()),
      msb_first(machine.spec().bus.msb_first),
      machine_(machine),
      bus_(machine.spec().bus),
      open_drain_((bus_.ack ? pin(bus_.data) : 0) | (bus_.stretch != 0 ? pin(bus_.clock) : 0)),
      always_open_drain_(open_drain_) {
  for (const int line : {bus_.strobe, bus_.clock}) {
    if (line >= 0 && machine.level(line)) set(line, true);
  }
}

Drive Host::drive_for(int line, bool high) const {
  if (!high) return Drive::Low;
  return bit_of(open_drain_, line) ? Drive::Released : Drive::High;
}

void Host::set_pull_up(Pins lines, Nanos rise_time) {
  set_bits(open_drain_, lines & ~always_open_drain_, rise_time != 0);
  for (int line = 0; line < kMaxLines; ++line) {
    if (bit_of(lines, line)) machine_.set_rise_time(line, rise_time);
  }
}

void Host::set_pin(int line, Drive drive) {
  wait_until(machine_.now() + timing[Setting::Period] / 2);
  machine_.drive(line, drive);
  last_rise_ = frame_end_ = machine_.now();
}

void Host::open(bool reads) {
  const Nanos ready = timing.is_set(Setting::Gap) ? 0 : machine_.chip().ready_at(reads);
  wait_until(std::max(frame_end_ + timing[Setting::Gap], ready));
  in_frame_ = true;
  holding_bit_ = false;
  next_fall_ = machine_.now();
  if (bus_.three_wire()) {
    set(bus_.strobe, false);
    next_fall_ += timing.high();
    last_rise_ = machine_.now();
  } else if ((machine_.wires().host_low & (pin(bus_.clock) | pin(bus_.data))) != 0) {
    restart();
  } else {
    start_condition();
  }
}

void Host::start_condition() {
  set(bus_.data, false);
  next_fall_ = machine_.now() + timing[Setting::StartHold];
  holding_bit_ = false;
}

void Host::restart() {
  clock_out(drive_for(bus_.data, true));
  wait_until(last_rise_ + timing[Setting::StartSetup]);
  start_condition();
}

void Host::close() {
  if (!bus_.three_wire()) clock_out(Drive::Low);
  wait_until(last_rise_ + timing[Setting::StrobeLag]);
  if (bus_.three_wire()) set(bus_.strobe, true);
  machine_.drive(bus_.data, Drive::Released);
  // The frame is over only when the line that ends it has risen.
  wait_until(machine_.now() + machine_.rise_time(bus_.three_wire() ? bus_.strobe : bus_.data));
  frame_end_ = machine_.now();
  in_frame_ = false;
}

void Host::raise_clock() {
  set(bus_.clock, true);
  // An I²C host waits for the clock to read high, since the chip may be holding it.
  while (bus_.stretch != 0 && !machine_.level(bus_.clock) && machine_.next_event() != kNever) {
    wait_until(machine_.next_event());
  }
  last_rise_ = machine_.now();
  next_fall_ = last_rise_ + timing.high();
}

void Host::clock_out(Drive data) {
  const Nanos fall = std::max(next_fall_, machine_.now());
  const Nanos setup = timing[Setting::Setup];
  const bool timed_hold = holding_bit_ && timing.is_set(Setting::Hold);
  Nanos rise = fall + std::max(timing.low(), setup);
  Nanos change = rise - setup;
  if (timed_hold) {
    const Nanos hold = timing[Setting::Hold];
    // On two wires a change while the clock is high is a START or STOP, so a legal hold lasts until the fall.
    const bool early = bus_.three_wire() || hold < bus_.limits.hold->minimum;
    const Nanos hold_end = std::max(last_rise_ + hold, early ? machine_.now() : fall);
    rise = std::max(rise, hold_end + setup);
    change = timing.is_set(Setting::Setup) ? rise - setup : hold_end;
    if (hold_end < change && !bus_.three_wire()) change = hold_end < fall ? hold_end : change;
    if (hold_end < fall) {
      wait_until(hold_end);
      machine_.drive(bus_.data, hold_end == change ? data : Drive::Released);
    } else if (hold_end < change && bus_.three_wire()) {
      wait_until(fall);
      set(bus_.clock, false);
      wait_until(hold_end);
      machine_.drive(bus_.data, Drive::Released);
    }
  }
  wait_until(fall);
  set(bus_.clock, false);
  wait_until(change);
  machine_.drive(bus_.data, data);
  wait_until(rise);
  raise_clock();
  holding_bit_ = true;
}

void Host::take_ack() {
  const bool heard = machine_.chip().port().in_frame();
  clock_out(drives_ack_high ? Drive::High : Drive::Released);
  holding_bit_ = false;
  if (!heard) machine_.recorder().report(kUnheard);
}

void Host::write(Byte value, int bits) {
  if (machine_.chip().port().sending()) {
    machine_.recorder().report(kWritesOverChip, {Hex{value}});
    next_fall_ = std::max(next_fall_, last_rise_ + timing[Setting::Twait]);
  }
  for (int bit = 0; bit < bits; ++bit)
    clock_out(drive_for(bus_.data, bit_of(value, msb_first ? 7 - bit : bit)));
  if (bus_.ack && bits == 8) take_ack();
}

bool Host::clock_in(Nanos fall) {
  wait_until(fall);
  fall = machine_.now();
  set(bus_.clock, false);
  machine_.drive(bus_.data, Drive::Released);
  holding_bit_ = false;

  const Nanos low = timing.low();
  const Nanos settle = bus_.release_delay + machine_.rise_time(bus_.data);
  const Nanos wanted = timing.is_set(Setting::Sample) ? timing[Setting::Sample] : std::max(low, settle);
  const Nanos sample = std::min(wanted, low + timing.high());
  wait_until(fall + std::min(sample, low));
  if (sample < settle && machine_.chip().port().sending()) {
    machine_.recorder().report(kEarlySample, {Time{sample}, Time{settle}});
  }
  const bool level_while_low = machine_.level(bus_.data);
  wait_until(fall + low);
  raise_clock();
  if (sample < low) return level_while_low;
  wait_until(last_rise_ + sample - low);
  return machine_.level(bus_.data);
}

void Host::read(bool first, bool last) {
  Recorder& recorder = machine_.recorder();
  if (first) {
    recorder.reads.begin_read();
    // The clock stays high for Twait, so a short one shortens that pulse too.
    if (holding_bit_ || bus_.ack) next_fall_ = last_rise_ + timing[Setting::Twait];
    // A slow clock edge may not have brought the chip the command's last bit before then.
    wait_until(next_fall_);
    const char* asking = machine_.spec().read_keys;
    if (!machine_.chip().port().sending())
      recorder.report(*asking == 0 ? kNothingToRead : kNotSending, {asking});
  }
  Byte value = 0;
  for (int bit = 0; bit < 8; ++bit) set_bits(value, 1U << (msb_first ? 7 - bit : bit), clock_in(next_fall_));
  recorder.reads.add(value);
  if (bus_.chip_acks_reads) {
    take_ack();
  } else if (bus_.ack) {
    clock_out(last ? Drive::Released : Drive::Low);
    holding_bit_ = false;
  }
  Trace& trace = recorder.trace;
  if (!trace.bytes.empty() && trace.bytes.back().end == last_rise_ && trace.bytes.back().value != value) {
    trace.misreads.push_back({last_rise_, value});
  }
}

void Host::read_side(const SidePort& port) {
  Recorder& recorder = machine_.recorder();
  const Nanos ready = machine_.chip().side_port_ready_at(port);
  if (ready == kNever) recorder.report(kPortOff, {port.name, port.strap});
  wait_until(std::max(machine_.now() + timing[Setting::SidePulse], ready == kNever ? 0 : ready));
  recorder.reads.begin_read();
  if (port.clock < 0) {
    const Nanos start = machine_.now();
    wait_until(start + timing[Setting::SidePulse]);
    recorder.reads.add(static_cast<Byte>((machine_.wires().level >> port.data) & ((1U << port.bits) - 1)));
    if (ready != kNever) machine_.chip().annotate_parallel_read(recorder, start);
    return;
  }
  Byte value = 0;
  for (int bit = 0; bit < port.bits; ++bit) {
    machine_.drive(port.clock, Drive::Low);
    wait_until(machine_.now() + timing.side_low());
    machine_.drive(port.clock, Drive::Released);
    set_bits(value, 1U << (bit % 8), machine_.level(port.data));
    if (bit % 8 == 7) recorder.reads.add(value);
    wait_until(machine_.now() + timing[Setting::SidePulse]);
  }
}

}  // namespace segscope
