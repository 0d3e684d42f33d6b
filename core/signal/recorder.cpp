#include "signal/recorder.hpp"

#include <utility>

namespace segscope {
namespace {

// Past this many, repeats fold across lines too, so that a long faulty script stays quick and readable.
constexpr std::size_t kFoldAcrossLinesFrom = 200;

constexpr Rule kClockTooFast = timing_rule(
    "Slow the clock to {6} or less{5?, which allows for the {5} that the pull-up takes to raise a line}.",
    "{0} ({1}) is {2}; the maximum is {3}{4? ({4})}");
// A longer pulse in the same period would only shorten the other half.
constexpr Rule kPulseTooShort = timing_rule(
    "Keep the clock high, and low, for at least {7} each: slow it to {6} or less{5?, which allows for the "
    "{5} that the pull-up takes to raise a line}.");
constexpr Rule kTimeTooShort = timing_rule(
    "Make it at least {8} longer{script?; in a script, `timing {9} {7}`}{5?, which allows for the {5} that "
    "the pull-up takes to raise a line}.");

}  // namespace

Recorder::Recorder(std::span<const ModuleInfo> module_infos, Keep keep, const Vantage& vantage)
    : module_infos_(module_infos),
      modules_(module_infos.size()),
      keep_(keep),
      vantage_(vantage),
      slack_(std::max<Nanos>(vantage.resolution - 1, 0)) {
  trace.tracks.resize(module_infos.size());
}

Diagnostic* Recorder::occur(FoldKey key, const Rule& rule, Values args, Mark mark) {
  const bool crowded = fold_keys_.size() >= kFoldAcrossLinesFrom;
  const bool any_line = folds_every_line_ || (crowded && !lists_every_line);
  key.module -= module_info().chain.place;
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
    diagnostics_[index] = {rule, args, origin.place};
  } else {
    fold_keys_.push_back(key);
    diagnostics_.emplace_back(rule, args, origin.place);
  }
  Diagnostic& found = diagnostics_[index];
  found.time = mark.end;
  if (!files.empty() && origin.place.line > 0) found.file = files[origin.file];
  found.chip_id = module_info().id;
  found.module = module;
  found.head = key.module;
  found.op = origin.op;
  found.limit = mark.limit;
  found.context = origin.scripted ? Context::Script : Context::Other;
  return &found;
}

Citation Recorder::cite(Topic topic, const char* assumed) const {
  return {module_info().chip, module_info().page, module_info().sections->of(topic), topic, assumed};
}

Diagnostic* Recorder::report(const Rule& rule, Values args) {
  if (origin.unasked) return nullptr;
  Diagnostic* first = occur({&rule, rule.harmless ? 0 : origin.place.line, module}, rule, args, {now, now});
  if (first != nullptr) first->citation = cite(rule.topic, rule.assumed);
  return first;
}

void Recorder::report(const Occurrences& seen, const Rule& rule, Values args) {
  origin = seen.origin;
  origin.unasked = false;
  Diagnostic* first = report(rule, args);
  if (first == nullptr) return;
  first->time = seen.time;
  first->count = seen.count;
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

void Recorder::violate(const TimingLimit& limit, Nanos since, Nanos until, const Rule* rule) {
  PerModule& own = modules_[module];
  if (own.limits == Limits::Wait) own.waiting.push_back({since, until, &limit});
  if (own.limits != Limits::Apply) return;
  // A frame to several chips breaks the limit for each, and is one fault.
  if (&limit == last_violated_ && until == last_violation_ && module != last_violator_) return;
  last_violated_ = &limit;
  last_violation_ = until;
  last_violator_ = module;
  const bool is_rate = limit.code == Code::ClockRate;
  if (rule == nullptr)
    rule = is_rate ? &kClockTooFast : limit.code == Code::ClockWidth ? &kPulseTooShort : &kTimeTooShort;
  const Arg::Kind unit = is_rate ? Arg::Kind::Rate : Arg::Kind::Time;
  const Nanos measured = until - since;
  // A line that is slow to rise takes its time out of every high pulse.
  const Nanos least = limit.minimum + rise_time;
  Diagnostic* first = occur({&limit, 0, module}, *rule,
                            {limit.name,
                             limit.symbol,
                             {unit, measured},
                             {unit, limit.minimum},
                             limit.note == nullptr || limit.assumed ? "" : limit.note,
                             Time{rise_time},
                             Rate{is_rate ? least + rise_time : 2 * least},
                             Time{least},
                             Time{limit.minimum - measured},
                             limit.setting},
                            {since, until, &limit});
  if (first == nullptr) return;
  first->code = limit.code;
  first->citation = cite(limit.topic, limit.assumed ? limit.note : nullptr);
}

void Recorder::add(Diagnostic diagnostic) {
  const FoldKey key{&row_of(kCodes, diagnostic.code), diagnostic.place.line, module};
  Diagnostic* first = occur(key, *diagnostic.rule, {}, {now, now});
  if (first == nullptr) return;
  first->args = std::move(diagnostic.args);
  first->place = diagnostic.place;
  if (!diagnostic.file.empty()) first->file = std::move(diagnostic.file);
}

void Recorder::add_byte(ByteRecord record, Meaning meaning) {
  int& answering = answering_[record.port];
  if (!origin.scripted && record.bits == 8 && (answering < 0 || answering == module)) {
    if (record.from_chip && answering < 0) reads.begin_read();
    if (record.from_chip) reads.add(record.value);
    answering = record.from_chip ? module : -1;
  }
  record.module = module & 15;
  if (modules_.size() > 1) {
    Digest& frame = modules_[module].open_frames[record.port];
    frame = {record.end, frame.hash * 257 + record.value + 1};
  }
  if (keep_ == Keep::Summary) return;
  record.format = meaning.format;
  record.arg = static_cast<Byte>(meaning.arg);
  record.op = origin.op;
  // A shift register records a frame's bytes only when it latches them, so other chips' may be there already.
  std::vector<ByteRecord>& bytes = trace.bytes;
  std::size_t at = bytes.size();
  bytes.push_back(record);
  for (; at > 0 && bytes[at - 1].end > record.end; --at) std::swap(bytes[at - 1], bytes[at]);
  if (at == 0) return;
  const ByteRecord& before = bytes[at - 1];
  bytes[at].copy = before.module != module && before.end == record.end && before.value == record.value;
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
  frame.modules |= module_info().chain.modules_with(module);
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
  Recorder empty(module_infos_, Keep::Summary, vantage_);
  empty.folds_every_line_ = true;
  empty.now = now;
  empty.files = files;
  empty.host_reverses_bits = host_reverses_bits;
  return empty;
}

}  // namespace segscope
