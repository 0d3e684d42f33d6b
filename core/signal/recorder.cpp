#include "signal/recorder.hpp"

namespace segscope {
namespace {

// Past this many, repeats fold across lines too, so that a long faulty script stays quick and readable.
constexpr std::size_t kFoldAcrossLinesFrom = 200;

}  // namespace

Diagnostic* Recorder::occur(FoldKey key, Code code, Mark mark) {
  const bool any_line = fold_keys_.size() >= kFoldAcrossLinesFrom;
  std::size_t index = 0;
  for (; index < fold_keys_.size(); ++index) {
    if (fold_keys_[index].cause == key.cause && (any_line || fold_keys_[index].line == key.line)) break;
  }
  mark.diagnostic = static_cast<int>(index);
  if (keep_ == Keep::Everything) {
    // A check may look back at a span that ended before the latest mark.
    const auto at = static_cast<std::ptrdiff_t>(first_ending_from(trace.marks, mark.end + 1));
    trace.marks.insert(trace.marks.begin() + at, mark);
  }
  if (index < fold_keys_.size()) {
    ++diagnostics_[index].count;
    return nullptr;
  }
  fold_keys_.push_back(key);
  diagnostics_.push_back({.code = code, .place = origin.place, .time = mark.end});
  return &diagnostics_.back();
}

void Recorder::cite(Diagnostic& diagnostic, Topic topic, const char* assumed) const {
  const char* section = (*sections_)[static_cast<std::size_t>(topic)];
  diagnostic.source = assumed == nullptr ? format("{} datasheet, {}", {chip_, section})
                                         : format("Assumed: {}. The {} datasheet ({}) does not say",
                                                  {assumed, chip_, section});
  diagnostic.link = format("chips/{}/#{}", {lower(chip_), name_of(topic)});
}

void Recorder::report(const Rule& rule, Args args) {
  if (muted) return;
  Diagnostic* first = occur({&rule, origin.place.line}, rule.code, {now, now});
  if (first == nullptr) return;
  first->message = format(rule.message, args);
  first->hint = format(rule.hint, args);
  cite(*first, rule.topic, rule.assumed);
}

void Recorder::violate(const TimingLimit& limit, Nanos since, Nanos until) {
  Diagnostic* first = occur({&limit, 0}, limit.code, {since, until, &limit});
  if (first == nullptr) return;
  const Nanos measured = until - since;
  if (limit.code == Code::ClockRate) {
    first->message = format("{} ({}) is {}; the maximum is {}",
                            {limit.name, limit.symbol, Rate{measured}, Rate{limit.minimum}});
    first->hint = format("Slow the clock to {} or less.", {Rate{limit.minimum}});
  } else {
    first->message = format("{} ({}) is {}; the minimum is {}",
                            {limit.name, limit.symbol, Time{measured}, Time{limit.minimum}});
    first->hint = format("Make it at least {} longer; in a script, `timing {} {}`.",
                         {Time{limit.minimum - measured}, limit.setting, Time{limit.minimum}});
  }
  // A longer pulse in the same period would only shorten the other half.
  if (limit.code == Code::ClockWidth) {
    first->hint =
        format("Keep the clock high, and low, for at least {} each: slow it down.", {Time{limit.minimum}});
  }
  if (limit.note != nullptr && !limit.assumed) append(first->message, " ({})", {limit.note});
  cite(*first, limit.topic, limit.assumed ? limit.note : nullptr);
}

void Recorder::add(Diagnostic diagnostic) {
  // Only their addresses matter: a cause for each code, so that an error never folds into a warning.
  static constexpr std::array<char, 256> kCauses{};
  Diagnostic* first = occur({&kCauses[static_cast<Byte>(diagnostic.code)], diagnostic.place.line},
                            diagnostic.code, {now, now});
  diagnostic.time = now;
  if (first != nullptr) *first = std::move(diagnostic);
}

void Recorder::add_byte(ByteRecord record, Meaning meaning) {
  if ((capture || hostless) && record.bits == 8) {
    if (record.from_chip && !reading_[record.port]) reads.begin_read();
    if (record.from_chip) reads.add(record.value);
    reading_[record.port] = record.from_chip;
  }
  if (keep_ == Keep::Summary) return;
  record.format = meaning.format;
  record.arg = static_cast<Byte>(meaning.arg);
  record.op = origin.op;
  trace.bytes.push_back(record);
}

void Recorder::add_ack(bool given) {
  if (keep_ == Keep::Summary || trace.bytes.empty()) return;
  trace.bytes.back().ack = given ? Ack::Given : Ack::Refused;
  trace.bytes.back().end = now;
}

void Recorder::add_frame(Nanos start, int port) {
  ++frame_count_;
  reading_[static_cast<std::size_t>(port)] = false;
  if (keep_ != Keep::Summary) trace.frames.push_back({start, now, origin.place.line, port});
}

void Recorder::add_pulse(int line, Pulse pulse) {
  if (keep_ == Keep::Everything) trace.pulses.push_back({now, line, pulse});
}

Recorder Recorder::scratch() const {
  Recorder empty(chip_, *sections_, Keep::Summary);
  empty.now = now;
  empty.capture = capture;
  empty.resolution = resolution;
  empty.shown_addresses = shown_addresses;
  return empty;
}

}  // namespace segscope
