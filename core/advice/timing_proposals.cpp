// Cures for times that are too short, or too long.
#include "advice/proposals.hpp"

namespace segscope {
namespace {

/// The rates that people choose, as periods.
constexpr Nanos kRoundPeriods[] = {100,     125,     250,    500,        1'000,       2'000,       2'500,
                                   4'000,   5'000,   10'000, 20'000,     40'000,      50'000,      100'000,
                                   200'000, 500'000, kMilli, 2 * kMilli, 10 * kMilli, 100 * kMilli};
constexpr std::size_t kMostRatesTried = 6;

std::string rate_word(Nanos period) {
  std::string word = format("{}", {Rate{period}});
  std::erase(word, ' ');
  return word;
}

bool sets(const Op& op, Setting setting) {
  return op.kind == Op::Kind::Timing && static_cast<Setting>(op.arg) == setting;
}

/// Rewrites the statements that set a time to less than `least`. If none comes before the fault, it adds one.
Edits at_least(const Fault& fault, Setting setting, Nanos least, const std::string& statement) {
  Edits edits;
  bool set_in_time = false;
  int after_line = 0;
  for (const Op& op : fault.script.ops) {
    const bool earlier = &op - fault.script.ops.data() <= fault.found.op;
    if (sets(op, setting) && op.amount < least) edits.push_back({op.place, statement});
    set_in_time = set_in_time || (earlier && sets(op, setting));
    if (earlier && op.kind == Op::Kind::PullUp) after_line = op.place.line;
  }
  if (set_in_time) return edits;
  edits.push_back(after_line > 0 ? fault.text.insert_after(after_line, {statement})
                                 : fault.text.insert_before(fault.first_traffic_line(), {statement}));
  return edits;
}

Nanos longest_rise(const Script& script) {
  Nanos longest = 0;
  for (const Op& op : script.ops) longest = std::max(longest, op.kind == Op::Kind::PullUp ? op.amount : 0);
  return longest;
}

Proposal slower_clock(const Fault& fault, Nanos shortest) {
  const bool side = fault.found.limit != nullptr && fault.found.limit->topic == Topic::Touch;
  Proposal attempts;
  for (const Nanos period : kRoundPeriods) {
    const std::string statement = format(side ? "clock touch {}" : "clock {}", {rate_word(period)});
    const Edits edits =
        period < shortest ? Edits()
                          : at_least(fault, side ? Setting::SidePeriod : Setting::Period, period, statement);
    if (!edits.empty() && attempts.size() < kMostRatesTried)
      attempts.push_back({format("Slow the clock to {}", {Rate{period}}), edits});
  }
  return attempts;
}

/// With `only_if_set`, a time that the script leaves to the host is left so.
Proposal longer_time(const Fault& fault, std::string_view name, Nanos least, bool only_if_set) {
  const auto setting = static_cast<Setting>(find_name(names_in(kSettings), name));
  const std::vector<Op>& ops = fault.script.ops;
  if (setting == Setting::Period || setting == Setting::SidePeriod ||
      only_if_set != std::any_of(ops.begin(), ops.end(), [&](const Op& op) { return sets(op, setting); }))
    return {};
  Proposal attempts;
  for (const Nanos time : {least, 2 * least, 4 * least}) {
    const std::string statement = format("timing {} {}", {name, time_word(time)});
    if (const Edits edits = at_least(fault, setting, time, statement); !edits.empty())
      attempts.push_back({"Write " + statement, edits});
  }
  return attempts;
}

/// The shortest period that can keep the limits which the fault is among.
Nanos shortest_period(const Fault& fault) {
  const Nanos rise_time = longest_rise(fault.script);
  Nanos period = 2 * rise_time;
  for (const TimingLimit* limit : limits_of(fault.chip())) {
    const bool applies = limit == fault.found.limit ||
                         (limit != fault.chip().protocol.limits.read_period && limit->topic == Topic::Timing);
    if (applies && limit->code == Code::ClockRate) period = std::max(period, limit->minimum);
    if (applies && limit->code == Code::ClockWidth)
      period = std::max(period, 2 * (limit->minimum + rise_time));
  }
  return period;
}

Proposal wait_for_keys(const Fault& fault) {
  Proposal attempts;
  const Nanos needed = fault.suggested(0);
  if (fault.found.place.line == 0) return attempts;
  // If no wait is suggested, the chip is not scanning at all, because its display is off.
  for (const Nanos time :
       needed > 0 ? std::vector{needed, needed + fault.chip().scan_cycle} : std::vector{100 * kMilli}) {
    Names lines{"wait " + time_word(time)};
    if (needed == 0) lines.insert(lines.begin(), display_on_line(fault.chip()));
    attempts.push_back({format("Add {} before the read", {join(lines, " and ")}),
                        {fault.text.insert_before(fault.found.place.line, lines)}});
  }
  return attempts;
}

Proposals no_long_pause(const Fault& fault) {
  const Protocol& protocol = fault.chip().protocol;
  Edits clocks;
  for (const Op& op : fault.script.ops) {
    if (sets(op, Setting::Period) && op.amount > protocol.timeout)
      clocks.push_back({op.place, "clock " + rate_word(protocol.default_period)});
  }
  Edits pauses;
  const std::int64_t milliseconds = protocol.timeout * 9 / 10 / kMilli;
  if (const Op* pause = fault.op_at(fault.found.op, Op::Kind::Wait);
      pause != nullptr && !fault.frame().empty())
    pauses.push_back({pause->place, format("D:{}", {milliseconds})});
  return {just(format("Run the clock at {}", {Rate{protocol.default_period}}), clocks),
          just(format("Pause for only {} ms", {milliseconds}), pauses)};
}

Proposals meet_limit(const Fault& fault) {
  const TimingLimit& limit = *fault.found.limit;
  const Nanos least = limit.minimum + longest_rise(fault.script);
  const bool of_clock = limit.code == Code::ClockRate || limit.code == Code::ClockWidth;
  return {longer_time(fault, limit.setting, least, true), slower_clock(fault, shortest_period(fault)),
          of_clock ? Proposal() : longer_time(fault, limit.setting, least, false)};
}

}  // namespace

Proposals propose_for_timing(Fixer fixer, const Fault& fault) {
  switch (fixer) {
    case Fixer::MeetLimit: return meet_limit(fault);
    case Fixer::SampleLater:
      return {longer_time(fault, "sample", fault.suggested(0), true),
              slower_clock(fault, std::max(fault.suggested(0), shortest_period(fault)))};
    case Fixer::AllowRiseTime: {
      const Nanos least = 2 * longest_rise(fault.script);
      return {slower_clock(fault, shortest_period(fault)), longer_time(fault, "setup", least, true),
              longer_time(fault, "pulse", least, true)};
    }
    case Fixer::ShortenPause: return fault.chip().protocol.timeout == 0 ? Proposals() : no_long_pause(fault);
    case Fixer::WaitForKeys: return {wait_for_keys(fault)};
    default: return {};
  }
}

}  // namespace segscope
