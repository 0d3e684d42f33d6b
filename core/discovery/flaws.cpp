#include "discovery/flaws.hpp"

#include <algorithm>
#include <utility>

namespace segscope {
namespace {

/// A glitch is shorter than the usual pulse by at least this factor.
constexpr Nanos kGlitchRatio = 5;

constexpr Rule kUndefinedLevel = capture_rule(
    "{0} is undefined (x) when it is sampled, and is taken to keep its last level",
    "Look for a register that is never set or reset, or for two drivers on the line.", Code::UndefinedLevel);
constexpr Rule kGlitch = capture_rule("{0} has a pulse of only {1}, where the clock's usual one is {2}",
                                      "This is ringing or noise, which the chip may not have seen. To see "
                                      "the rest, leave out pulses under {3}{cli?: `--ignore-pulses {4}`}.",
                                      Code::Glitch);
constexpr Rule kStartInOneSample =
    capture_rule("A START and the next fall of {1} are in one sample of {3}, so their order is assumed",
                 kSampleFaster, Code::LowSampleRate);
constexpr Rule kDataInOneSample = capture_rule(
    "{2} changes in the same sample of {3} as {1} rises; it is assumed to change {4?afterwards|first}",
    kSampleFaster, Code::LowSampleRate);

Diagnostic flaw(const Rule& rule, Nanos time, std::int64_t count, Values args) {
  Diagnostic found(rule, args);
  found.time = time;
  found.count = count;
  return found;
}

}  // namespace

std::pair<Nanos, Nanos> round_times_about(Nanos time) {
  Nanos below = 1;
  for (Nanos decade = 1;; decade *= 10) {
    for (const Nanos step : {1, 2, 5}) {
      if (step * decade > time) return {below, step * decade};
      below = step * decade;
    }
  }
}

Nanos usual_pulse(const Survey& survey, int clock_channel) {
  constexpr std::size_t kLeastPulses = 14;
  const std::vector<Nanos> pulses = survey.pulses_of(clock_channel);
  if (pulses.size() < kLeastPulses) return 0;
  Nanos usual = kNever;
  for (const std::size_t phase : {0, 1}) {
    std::vector<Nanos> half;
    for (std::size_t at = phase; at < pulses.size(); at += 2) half.push_back(pulses[at]);
    const auto middle = half.begin() + std::ssize(half) / 2;
    std::nth_element(half.begin(), middle, half.end());
    usual = std::min(usual, *middle);
  }
  return usual;
}

Rate rate_needed(const Protocol& protocol, Nanos resolution) {
  const Nanos shortest = std::max(protocol.limits.setup->minimum, protocol.limits.hold->minimum);
  const Nanos period = std::clamp<Nanos>(resolution / 4, 1, std::max<Nanos>(shortest, 100));
  return {round_times_about(period).first};
}

std::string flag_time(Nanos time) {
  return time % kMicro == 0 ? format("{}us", {time / kMicro}) : format("{}ns", {time});
}

void FlawWatch::Tally::add(Nanos time, Levels lines) {
  if (count++ > 0) return;
  first = time;
  line = std::countr_zero(lines);
}

FlawWatch::FlawWatch(Bus& bus, Change start, Nanos resolution, Nanos usual_clock_pulse, bool clock_first)
    : bus_(bus),
      orders_(bus.modules().size()),
      resolution_(resolution),
      usual_pulse_(usual_clock_pulse),
      last_(start) {
  for (int module = 0; module < bus.circuit().size(); ++module) {
    wires_.push_back(BusWires::of(bus, module));
    orders_[module].clock_first = clock_first;
  }
  // A pulse that the chip is bound to take is no glitch, unless the capture may have stretched it.
  const Nanos legal = bus.module().spec().protocol.limits.clock_width->minimum;
  glitch_under_ = std::min(usual_pulse_ / kGlitchRatio + 1, std::max(legal, resolution + 1));
}

// These two run on every edge of a capture, so their loops have no branches.
bool FlawWatch::has_short_pulse(std::span<const Change> changes) const {
  Change before = last_;
  Levels flips_before = last_flips_;
  Levels pulsed = 0;
  for (const Change& change : changes) {
    const Levels flips = before.levels ^ change.levels;
    const auto if_soon = static_cast<Levels>((change.time - before.time - glitch_under_) >> 63);
    pulsed |= flips & flips_before & if_soon;
    before = change;
    flips_before = flips;
  }
  return pulsed != 0;
}

bool FlawWatch::has_shared_sample(std::span<const Change> changes) const {
  return std::any_of(wires_.begin(), wires_.end(), [&](const BusWires& wires) {
    if (wires.clock == 0 || wires.data == 0) return false;
    const int clock = std::countr_zero(wires.clock);
    const int data = std::countr_zero(wires.data);
    // On two wires a fall counts too, since it may hide a START.
    const Levels either_way = wires.strobe == 0 ? wires.clock : 0;
    const auto together = [&](Levels before, Levels after) {
      return ((before ^ after) & (after | either_way)) >> clock & (before ^ after) >> data;
    };
    Levels found = together(last_.levels, changes[0].levels);
    for (std::size_t at = 1; at < changes.size(); ++at)
      found |= together(changes[at - 1].levels, changes[at].levels);
    return (found & 1U) != 0;
  });
}

void FlawWatch::play(std::span<const Change> changes, Nanos shortest_gap, std::deque<Change>& undefined) {
  if (changes.empty()) return;
  const bool clean = undefined_ == 0 && undefined.empty() && !has_shared_sample(changes) &&
                     (shortest_gap >= glitch_under_ || !has_short_pulse(changes));
  if (std::exchange(careful_, !clean) || !clean) {
    for (const Change& change : changes) {
      for (; !undefined.empty() && undefined.front().time <= change.time; undefined.pop_front())
        undefined_ = undefined.front().levels;
      play_with_care(change);
    }
    return;
  }
  bus_.observe(changes);
  last_flips_ = changes.back().levels ^ (changes.size() > 1 ? changes[changes.size() - 2] : last_).levels;
  last_ = changes.back();
}

void FlawWatch::play_with_care(const Change& change) {
  const Levels flips = last_.levels ^ change.levels;
  const bool is_short = (flips & last_flips_) != 0 && change.time - last_.time < glitch_under_;
  Levels second = 0;
  bool inside_byte = false;
  for (std::size_t module = 0; module < wires_.size(); ++module) {
    inside_byte = inside_byte || wires_[module].port->bits_shifted() > (wires_[module].strobe != 0 ? 0 : 1);
    if (is_short) check_pulse(wires_[module], change);
    if (undefined_ != 0) check_defined(wires_[module], change);
    second |= orders_[module].later_edges(wires_[module], last_.levels, change);
  }
  if (second != 0) bus_.observe(Change{change.time, change.levels ^ second});
  bus_.observe(change);
  last_flips_ = flips;
  ended_inside_byte_ = inside_byte;
  last_ = change;
}

// The data line often twitches as it changes hands, which does no harm while the clock is low. A short pause
// between two frames is a timing fault, not a glitch.
void FlawWatch::check_pulse(const BusWires& wires, const Change& change) {
  const Levels pulsed = (last_.levels ^ change.levels) & last_flips_;
  const Port& port = *wires.port;
  Levels harmful = port.in_frame() ? wires.clock : 0;
  const Levels framer = wires.strobe != 0                    ? wires.strobe
                        : (change.levels & wires.clock) != 0 ? wires.data
                                                             : 0;
  if (port.in_frame() || ended_inside_byte_) harmful |= framer;
  if ((pulsed & harmful) == 0) return;
  glitches_.add(last_.time, pulsed & harmful);
  longest_glitch_ = std::max(longest_glitch_, change.time - last_.time);
}

void FlawWatch::check_defined(const BusWires& wires, const Change& change) {
  const bool rises = (change.levels & ~last_.levels & wires.clock) != 0;
  const Levels sampled = wires.port->in_frame() ? wires.clock | wires.strobe | (rises ? wires.data : 0)
                         : rises                ? wires.strobe
                                                : 0;
  if ((sampled & undefined_) != 0) undefined_samples_.add(change.time, sampled & undefined_);
}

std::optional<Diagnostic> FlawWatch::order_in_doubt(const Diagnostics& reported) const {
  const Protocol& protocol = bus_.module().spec().protocol;
  EdgeOrder all;
  for (const EdgeOrder& order : orders_) {
    all.with_rise += order.with_rise;
    all.while_high += order.while_high;
    all.merged_starts += order.merged_starts;
    all.first_doubt = std::min(all.first_doubt, order.first_doubt);
  }
  const bool clock_first = orders_[0].clock_first;
  // A capture this fine proves a timing fault, which the chip reports.
  if (resolution_ <= protocol.limits.setup->minimum && !clock_first) all.with_rise = 0;
  if (all.with_rise + all.merged_starts == 0) return std::nullopt;
  // If the traffic has no faults with the edges in the usual order, that order is taken to be right.
  const auto is_fault = [](const Diagnostic& it) {
    return is_protocol_fault(it.code) && it.code != Code::Nack && it.severity() == Severity::Warning;
  };
  if (!clock_first && all.merged_starts + all.while_high == 0 &&
      std::none_of(reported.begin(), reported.end(), is_fault))
    return std::nullopt;
  const Names lines = expand_names(bus_.module().spec().lines);
  return flaw(all.merged_starts > 0 ? kStartInOneSample : kDataInOneSample, all.first_doubt,
              all.with_rise + all.merged_starts,
              {rate_needed(protocol, resolution_), lines[protocol.clock], lines[protocol.data],
               Time{resolution_}, clock_first});
}

bool FlawWatch::explains(const Diagnostic& found) const {
  const bool is_width =
      found.code == Code::ClockWidth || found.code == Code::ClockRate || found.code == Code::StrobeWidth;
  return is_width && found.count <= 2 * glitches_.count &&
         std::abs(found.time - glitches_.first) <= 2 * usual_pulse_;
}

Diagnostics FlawWatch::diagnostics() const {
  const Diagnostics reported = bus_.diagnostics();
  const auto name = [&](const Tally& tally) -> const std::string& {
    return bus_.circuit().lines()[tally.line].name;
  };
  Diagnostics found;
  if (undefined_samples_.count > 0) {
    found.push_back(flaw(kUndefinedLevel, undefined_samples_.first, undefined_samples_.count,
                         {name(undefined_samples_)}));
  }
  if (glitches_.count > 0 && has_severity(reported, Severity::Warning)) {
    const Nanos limit =
        round_times_about(longest_glitch_ + std::min(resolution_, longest_glitch_) / 2).second;
    found.push_back(
        flaw(kGlitch, glitches_.first, glitches_.count,
             {name(glitches_), Time{longest_glitch_}, Time{usual_pulse_}, Time{limit}, flag_time(limit)}));
  }
  if (std::optional<Diagnostic> doubt = order_in_doubt(reported)) found.push_back(std::move(*doubt));
  return found;
}

}  // namespace segscope
