#include "run/machine.hpp"

#include <bit>

namespace segscope {
namespace {

constexpr std::size_t kSamplesPerSnapshot = 512;

constexpr Rule kContention{
    Code::BusContention, Topic::Bus, "The host drives {0} high while the chip pulls it low",
    "Release {0} whenever the chip may drive it: make the pin an input, or open-drain."};
constexpr Rule kKeyShort{
    Code::KeyShort, Topic::Keys, "{0} and {1} join two segment lines, so each lights the other's segments",
    "Put a diode in series with each key, or keep keys that are held together on one KS line."};
constexpr const char* kRiseHint =
    "Slow the clock, use a smaller pull-up, or take the capacitor off the line.";
constexpr const char* kRiseAssumed = "an input reads high at half the supply, after 0.69 RC";
constexpr Rule kLostPulse{Code::SlowEdge, Topic::Bus,
                          "{0} is pulled low after {1}, but needs {2} to rise, so the pulse is lost",
                          kRiseHint, kRiseAssumed};
constexpr Rule kLateData{
    Code::SlowEdge, Topic::Bus,
    "{0} has had {1} of the {2} it needs to rise when the clock samples it, so it reads 0", kRiseHint,
    kRiseAssumed};

std::string line_name(const ChipSpec& chip, int line) { return expand_names(chip.lines)[line]; }

}  // namespace

Machine::Machine(Board board, const PowerOn& power_on, Keep keep)
    : board_(std::move(board)),
      power_on_(power_on),
      chip_(spec().create(spec(), power_on)),
      recorder_(spec().name, spec().sections, keep) {
  recorder_.shown_addresses = board_.shown_addresses();
  int key = 0;
  for (std::string& name : key_names(spec())) recorder_.key_names[key++] = std::move(name);
  for (const Part& part : board_.parts) {
    if (part.kind == Part::Kind::Key) recorder_.key_names[part.wires[0]] = part.name;
  }
  wires_.host_low = power_on.low_pins;
  wires_.chip_low = chip_->pulled_low();
  wires_.level = static_cast<Pins>(~(wires_.host_low | wires_.chip_low));
  chip_->assume_levels(wires_.level);
  record();
  take_snapshot();
}

void Machine::drive(int line, Drive drive) {
  const Sample before = wires_;
  set_bits(wires_.host_low, pin(line), drive == Drive::Low);
  set_bits(wires_.host_high, pin(line), drive == Drive::High);
  if (wires_.host_low != before.host_low || wires_.host_high != before.host_high) settle();
}

void Machine::set_key(int key, bool down) {
  if (bit_of(wires_.keys, key) == down) return;
  set_bits(wires_.keys, key_bit(key), down);
  chip_->set_key(recorder_, key, down);
  if (const Keys shorting = down ? board_.shorting_keys(wires_.keys) : 0; shorting != 0) {
    const Names names = board_.names_of(shorting);
    recorder_.report(kKeyShort, {names.front(), names.back()});
  }
  ++other_changes_;
  settle();
}

void Machine::advance_to(Nanos time) {
  for (Nanos next = next_event(); next <= time; next = next_event()) {
    recorder_.now = std::max(recorder_.now, next);
    if (chip_->next_timer() <= next) chip_->on_timer(recorder_);
    ++other_changes_;
    if (!recorder_.capture) {
      if (chip_->pulled_low() != wires_.chip_low || next_rise_ <= next) settle();
    } else if (chip_->pulled_low() != wires_.chip_low) {
      settle_capture();
    }
  }
  recorder_.now = std::max(recorder_.now, time);
}

Pins Machine::resolve_levels() {
  const Pins low = wires_.host_low | wires_.chip_low;
  auto level = static_cast<Pins>(~low);
  const unsigned unsettled = (level & ~wires_.level) | rising_;
  next_rise_ = kNever;
  for (unsigned rest = unsettled; rest != 0; rest &= rest - 1) {
    const int line = std::countr_zero(rest);
    if (!bit_of(rising_, line)) released_at_[line] = now();
    const Nanos high_at = released_at_[line] + (bit_of(wires_.host_high, line) ? 0 : rise_time_[line]);
    const bool rising = !bit_of(low, line) && high_at > now();
    if (bit_of(low, line) && line == spec().bus.clock && now() > released_at_[line])
      report_slow(kLostPulse, line);
    set_bits(rising_, pin(line), rising);
    if (!rising) continue;
    set_bits(level, pin(line), false);
    next_rise_ = std::min(next_rise_, high_at);
  }
  const BusSpec& bus = spec().bus;
  if (bit_of(rising_, bus.data) && bit_of(level & ~wires_.level, bus.clock)) report_slow(kLateData, bus.data);
  return level;
}

void Machine::report_slow(const Rule& rule, int line) {
  recorder_.report(rule, {line_name(spec(), line), Time{now() - released_at_[line]}, Time{rise_time_[line]}});
}

void Machine::settle() {
  do {
    wires_.chip_low = chip_->pulled_low();
    const Pins level = resolve_levels();
    edges_ += std::popcount(static_cast<Pins>(level ^ wires_.level));
    wires_.level = level;
    const Pins contended = wires_.host_high & wires_.chip_low;
    if (const unsigned fresh = contended & ~contended_; fresh != 0) {
      recorder_.report(kContention, {line_name(spec(), std::countr_zero(fresh))});
    }
    contended_ = contended;
    record();
    chip_->set_pins(recorder_, level);
  } while (chip_->pulled_low() != wires_.chip_low);
  take_snapshot();
}

void Machine::begin_capture(Nanos time, Pins captured, Pins level, Nanos resolution) {
  recorder_.capture = true;
  recorder_.resolution = resolution;
  recorder_.now = time;
  captured_ = captured;
  wires_.level = static_cast<Pins>((level & captured) | (wires_.level & ~captured));
  chip_->begin_capture(wires_.level);
  recorder_.trace.samples.clear();
  snapshots_.clear();
  settle_capture();
}

// A capture does not say who drives a line: a low level is the chip's where the model pulls it low.
void Machine::settle_capture() {
  wires_.chip_low = chip_->pulled_low();
  const auto level = static_cast<Pins>((wires_.level & captured_) | ~(wires_.chip_low | captured_));
  if (level != wires_.level) chip_->set_pins(recorder_, level);
  wires_.level = level;
  wires_.host_low = captured_ & ~level & ~wires_.chip_low;
  wires_.host_high = captured_ & level & ~(chip_->port().sending() ? pin(spec().bus.data) : 0);
  record();
  take_snapshot();
}

void Machine::end_capture(Nanos time) {
  advance_to(time);
  chip_->end_capture(recorder_);
}

void Machine::record() {
  wires_.time = now();
  recorder_.add_sample(wires_);
}

void Machine::take_snapshot() {
  const std::size_t samples = trace().samples.size();
  if (samples == 0 || (!snapshots_.empty() && samples <= snapshots_.back().sample + kSamplesPerSnapshot))
    return;
  snapshots_.push_back({samples - 1, chip_->clone()});
  if (samples <= sample_limit_ || snapshots_.size() < 3) return;
  const auto kept = snapshots_.begin() + std::ssize(snapshots_) / 2;
  const std::size_t dropped = kept->sample;
  snapshots_.erase(snapshots_.begin(), kept);
  for (Snapshot& snapshot : snapshots_) snapshot.sample -= dropped;
  recorder_.trace.forget_before(dropped);
  forgotten_ += dropped;
}

Diagnostics Machine::diagnostics() const {
  Recorder remarks = recorder_.scratch();
  chip_->review(remarks);
  Diagnostics all = recorder_.diagnostics();
  all.insert(all.end(), remarks.diagnostics().begin(), remarks.diagnostics().end());
  return all;
}

Machine::Instant Machine::at(Nanos time) const {
  if (time >= now() || snapshots_.empty()) return {chip_->clone(), wires_};
  const std::vector<Sample>& samples = trace().samples;
  const std::size_t end = std::max<std::size_t>(trace().samples_until(time), 1);
  const auto after = std::partition_point(snapshots_.begin(), snapshots_.end(),
                                          [&](const Snapshot& snapshot) { return snapshot.sample < end; });
  const Snapshot& start = *(after - 1);
  Instant instant{start.chip->clone(), samples[start.sample]};
  Chip& chip = *instant.chip;
  Recorder unheard = recorder_.scratch();
  const auto run_timers = [&](Nanos until) {
    while (chip.next_timer() <= until) {
      unheard.now = chip.next_timer();
      chip.on_timer(unheard);
    }
    unheard.now = until;
  };
  for (std::size_t index = start.sample + 1; index < end; ++index) {
    const Sample& sample = samples[index];
    run_timers(sample.time);
    for (Keys changed = sample.keys ^ instant.wires.keys; changed != 0; changed &= changed - 1) {
      chip.set_key(unheard, std::countr_zero(changed), bit_of(sample.keys, std::countr_zero(changed)));
    }
    chip.set_pins(unheard, sample.level);
    instant.wires = sample;
  }
  run_timers(time);
  return instant;
}

}  // namespace segscope
