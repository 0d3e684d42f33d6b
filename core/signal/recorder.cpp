#include "signal/recorder.hpp"

#include <utility>

namespace segscope {
namespace {

// Past this many, repeats fold across lines too, so that a long faulty script stays quick and readable.
constexpr std::size_t kFoldAcrossLinesFrom = 200;

}  // namespace

Recorder::Recorder(std::span<const Speaker> speakers, Keep keep)
    : speakers_(speakers), modules_(speakers.size()), keep_(keep) {
  trace.tracks.resize(speakers.size());
}

Diagnostic* Recorder::occur(FoldKey key, Code code, Mark mark) {
  const bool crowded = fold_keys_.size() >= kFoldAcrossLinesFrom;
  const bool any_line = crowded && !lists_every_line;
  std::size_t index = crowded && lists_every_line ? fold_keys_.size() - kFoldAcrossLinesFrom : 0;
  for (; index < fold_keys_.size(); ++index) {
    const FoldKey& known = fold_keys_[index];
    if (known.cause == key.cause && known.module == key.module && (any_line || known.line == key.line)) break;
  }
  mark.diagnostic = static_cast<int>(index);
  if (keep_ == Keep::Everything) {
    // A check may look back at a span that ended before the latest mark.
    const auto at = static_cast<std::ptrdiff_t>(first_ending_from(trace.marks, mark.end + 1));
    trace.marks.insert(trace.marks.begin() + at, mark);
  }
  if (index < fold_keys_.size()) {
    ++diagnostics_[index].count;
    if (!diagnostics_[index].withdrawn) return nullptr;
  } else {
    fold_keys_.push_back(key);
    diagnostics_.emplace_back();
  }
  Diagnostic& found = diagnostics_[index] = {.code = code, .place = origin.place, .time = mark.end};
  if (!files.empty() && origin.place.line > 0) found.file = files[origin.file];
  found.chip_id = speaker().id;
  found.module = module;
  found.clue.op = origin.op;
  found.clue.limit = mark.limit;
  return &found;
}

void Recorder::cite(Diagnostic& diagnostic, Topic topic, const char* assumed) const {
  const char* chip = speaker().chip;
  const char* section = speaker().sections->of(topic);
  diagnostic.source = assumed == nullptr ? format("{} datasheet, {}", {chip, section})
                                         : format("Assumed: {}. The {} datasheet ({}) does not say",
                                                  {assumed, chip, section});
  diagnostic.link = format("chips/{}/#{}", {lower(speaker().page), name_of(topic)});
}

Diagnostic* Recorder::report(const Rule& rule, Args args, int better_byte) {
  if (muted) return nullptr;
  Diagnostic* first = occur({&rule, rule.harmless ? 0 : origin.place.line, module}, rule.code, {now, now});
  if (first == nullptr) return nullptr;
  first->message = format(rule.message, args);
  first->hint = format(rule.hint, args);
  if (rule.in_script != nullptr && scripted())
    append(first->hint, " In a script, {}.", {format(rule.in_script, args)});
  first->harmless = rule.harmless;
  first->clue.cause = rule.cause;
  first->clue.better_byte = better_byte;
  cite(*first, rule.topic, rule.assumed);
  return first;
}

Diagnostic* Recorder::report(const Sightings& seen, const Rule& rule, Args args) {
  origin = seen.origin;
  Diagnostic* first = report(rule, args);
  if (first != nullptr) first->time = seen.time;
  return first;
}

void Recorder::withdraw(const Rule& rule) {
  for (std::size_t index = 0; index < fold_keys_.size(); ++index) {
    if (fold_keys_[index].cause == &rule && fold_keys_[index].module == module)
      diagnostics_[index].withdrawn = true;
  }
}

void Recorder::set_limits(Limits limits) {
  PerModule& own = modules_[module];
  own.limits = limits;
  for (std::size_t index = 0; limits == Limits::Apply && index < own.waiting.size(); ++index)
    violate(*own.waiting[index].limit, own.waiting[index].start, own.waiting[index].end);
  own.waiting.clear();
}

// A line that is slow to rise takes its time out of every high pulse.
std::string Recorder::hint_for(const TimingLimit& limit, Nanos measured) const {
  const Nanos least = limit.minimum + rise_time;
  std::string hint = limit.code == Code::ClockRate
                         ? format("Slow the clock to {} or less", {Rate{least + rise_time}})
                     // A longer pulse in the same period would only shorten the other half.
                     : limit.code == Code::ClockWidth
                         ? format("Keep the clock high, and low, for at least {} each: slow it to {} or less",
                                  {Time{least}, Rate{2 * least}})
                         : format(scripted() ? "Make it at least {} longer; in a script, `timing {} {}`"
                                             : "Make it at least {} longer",
                                  {Time{limit.minimum - measured}, limit.setting, Time{least}});
  append(hint, rise_time == 0 ? "." : ", which allows for the {} that the pull-up takes to raise a line.",
         {Time{rise_time}});
  return hint;
}

Diagnostic* Recorder::violate(const TimingLimit& limit, Nanos since, Nanos until) {
  PerModule& own = modules_[module];
  if (own.limits == Limits::Wait) own.waiting.push_back({since, until, &limit});
  if (own.limits != Limits::Apply) return nullptr;
  // A frame to several chips breaks the limit for each, and is one fault.
  if (&limit == last_violated_ && until == last_violation_ && module != last_violator_) return nullptr;
  last_violated_ = &limit;
  last_violation_ = until;
  last_violator_ = module;
  Diagnostic* first = occur({&limit, 0, module}, limit.code, {since, until, &limit});
  if (first == nullptr) return nullptr;
  const Nanos measured = until - since;
  first->message = limit.code == Code::ClockRate
                       ? format("{} ({}) is {}; the maximum is {}",
                                {limit.name, limit.symbol, Rate{measured}, Rate{limit.minimum}})
                       : format("{} ({}) is {}; the minimum is {}",
                                {limit.name, limit.symbol, Time{measured}, Time{limit.minimum}});
  first->hint = hint_for(limit, measured);
  if (limit.note != nullptr && !limit.assumed) append(first->message, " ({})", {limit.note});
  cite(*first, limit.topic, limit.assumed ? limit.note : nullptr);
  return first;
}

void Recorder::add(Diagnostic diagnostic) {
  // Only their addresses matter: a cause for each code, so that an error never folds into a warning.
  static constexpr std::array<char, 256> kCauses{};
  Diagnostic* first = occur({&kCauses[static_cast<Byte>(diagnostic.code)], diagnostic.place.line, module},
                            diagnostic.code, {now, now});
  if (first == nullptr) return;
  diagnostic.time = now;
  diagnostic.chip_id = speaker().id;
  diagnostic.module = module;
  diagnostic.clue.op = origin.op;
  if (diagnostic.file.empty()) diagnostic.file = first->file;
  *first = std::move(diagnostic);
}

void Recorder::add_byte(ByteRecord record, Meaning meaning) {
  int& answering = answering_[record.port];
  if ((capture || hostless) && record.bits == 8 && (answering < 0 || answering == module)) {
    if (record.from_chip && answering < 0) reads.begin_read();
    if (record.from_chip) reads.add(record.value);
    answering = record.from_chip ? module : -1;
  }
  record.module = module & 15;
  if (modules_.size() > 1) {
    Digest& frame = modules_[module].open_frames[record.port];
    frame = {record.end, frame.hash * 257 + record.value + 1};
    record.copy =
        last_byte_.module != module && last_byte_.end == record.end && last_byte_.value == record.value;
    last_byte_ = record;
  }
  if (keep_ == Keep::Summary) return;
  record.format = meaning.format;
  record.arg = static_cast<Byte>(meaning.arg);
  record.op = origin.op;
  trace.bytes.push_back(record);
}

void Recorder::add_ack(bool given) {
  if (keep_ == Keep::Summary) return;
  const std::size_t count = trace.bytes.size();
  for (std::size_t back = 1; back <= std::min(count, modules_.size()); ++back) {
    ByteRecord& byte = trace.bytes[count - back];
    if (byte.module != module) continue;
    byte.ack = given ? Ack::Given : Ack::Refused;
    byte.end = now;
    return;
  }
}

void Recorder::add_frame(Nanos start, int port) {
  if (answering_[port] == module) answering_[port] = -1;
  const Digest digest = std::exchange(modules_[module].open_frames[port], {});
  const bool same = modules_.size() > 1 && std::exchange(last_frame_, digest) == digest;
  if (!same) ++frame_count_;
  if (keep_ == Keep::Summary) return;
  if (!same || trace.frames.empty())
    trace.frames.push_back({start, now, origin.place.line, origin.file, port, 0});
  Frame& frame = trace.frames.back();
  frame.start = std::min(frame.start, start);
  frame.end = now;
  frame.modules |= module_bit(module);
}

void Recorder::add_parallel_read(Nanos start, Byte value, const ByteFormat& format) {
  ByteRecord byte{.start = start, .end = now, .value = value};
  byte.port = 1;
  byte.from_chip = true;
  add_byte(byte, {&format});
  add_frame(start, 1);
}

void Recorder::add_pulse(int line, Pulse pulse) {
  if (keep_ == Keep::Everything) trace.tracks[module].pulses[line].push_back({now, pulse});
}

Recorder Recorder::scratch() const {
  Recorder empty(speakers_, Keep::Summary);
  empty.now = now;
  empty.files = files;
  empty.capture = capture;
  empty.hostless = hostless;
  empty.host_reverses_bits = host_reverses_bits;
  empty.resolution = resolution;
  return empty;
}

}  // namespace segscope
