#include "program/program_source.hpp"

namespace segscope {
namespace {

using Event = ProgramEvent::Kind;

constexpr int kLineBits = 20;
constexpr std::size_t kProgramReadsKept = 10'000;

constexpr Rule kUnknownLine =
    program_rule(Code::UnknownName, "Unknown line {0}{1?; did you mean \"{1}\"?}", "The lines are {2}.");
constexpr Rule kPinUsedTwice =
    program_rule(Code::Syntax, "Pin {0} is given for both {1} and {2}", "Give each line a pin of its own.");
constexpr Rule kCheckNotReached =
    program_rule(Code::ExpectFailed, "The run ended at {0}, before this check",
                 "Let it run for longer, or give no time, so that it ends with the test bench.");
constexpr Rule kIdlePins = program_rule(
    Code::IdlePins, "The program has not driven {0}, so the chip has had nothing",
    "{1?It has driven pin{2?s} {1}. Check the wiring, and that it makes every pin an output|Check that it "
    "makes its pins outputs and starts the display, or let it run for longer}.");

constexpr Rule stuck_rule(const char* hint) {
  return program_rule(
      Code::ProgramStuck,
      "The program keeps reading {0}, waiting for it to go {2?low, but it stays high|high, but it stays low}",
      hint);
}
constexpr Rule kWaitsOnInput = stuck_rule(
    "The {1} never drives {0}, so there is nothing to wait for. Check which pin the program reads.");
constexpr Rule kWaitsOnItself =
    stuck_rule("The program drives {0} itself. Make the pin an input before reading it.");
constexpr Rule kWaitsForRelease = stuck_rule(
    "The {1} lets go of {0} only after the clock has fallen again. Go on clocking, and then look.");
constexpr Rule kWaitsForMissedAck = stuck_rule(
    "It seems to wait for an ACK. The {1} gives one only in the ninth clock of a byte that it has taken, "
    "after a START. Check the wiring, the address and the clock's speed, and give the wait a time limit.");
constexpr Rule kWaitsForNoAck = stuck_rule(
    "It seems to wait for an ACK, but the {1} never gives one. Use a driver that is made for this chip.");

/// A program is stuck once it has read a line this often for this long. No chip keeps its host waiting so
/// long.
struct Patience {
  std::int64_t reads;
  Nanos time;
};
constexpr Patience kPatience[] = {{.reads = 40, .time = 40 * kMilli}, {.reads = 5, .time = 400 * kMilli}};
constexpr std::int64_t kReported = INT64_MIN;

/// For frames of whole words, the test bench is likelier to be at fault than the program.
Value chain_advice(const Diagnostic& found, const Protocol& protocol) {
  const std::int64_t bits = found.args[0].number;
  const std::int64_t chips = bits / protocol.word_bits;
  if (bits % protocol.word_bits != 0 || chips > kMaxModules) return {};
  return phrase(
      "If the program is for {0 chip}, {1?write `chain {0}` in|take the `chain` line out of} the test bench.",
      {chips, chips > 1});
}

}  // namespace

ProgramSource::ProgramSource(Script bench, ProgramWords words, Keep keep)
    : words_(std::move(words)),
      bench_(std::move(bench), keep, static_cast<int>(words_.files.size())),
      refusals_(bench_.errors()),
      wiring_(bus().circuit().lines().size()),
      polling_(wiring_.size()) {
  line_of_.fill(-1);
  words_.pin_names.resize(kMcuPins);
  bus().recorder().files = words_.files;
  bus().recorder().files.push_back(words_.bench_file);
  for (Diagnostic& error : refusals_) {
    if (error.place.line > 0 && !error.in_board_file) error.file = words_.bench_file;
  }
}

bool ProgramSource::connect(std::string_view name, int pin) {
  const Circuit& circuit = bus().circuit();
  const int line = circuit.find_line(name);
  const int earlier = line_of_[pin];
  if (line < 0) {
    const Names known = circuit.lines_like(name);
    refuse({kUnknownLine, {Quoted{name}, nearest_name(known, name), known}});
  } else if (earlier >= 0 && earlier != line) {
    refuse(
        {kPinUsedTwice, {words_.pin_names[pin], circuit.lines()[earlier].name, circuit.lines()[line].name}});
  } else if (earlier < 0) {
    wiring_[line].push_back(pin);
    line_of_[pin] = line;
  }
  return refusals_.empty();
}

void ProgramSource::refuse(Diagnostic diagnostic) {
  diagnostic.time = bus().now();
  refusals_.push_back(std::move(diagnostic));
}

void ProgramSource::apply(const ProgramEvent& event) {
  bench_.advance_to(event.time);
  if (logging_) log_.push_back(event);
  if (event.kind == Event::Time) {
    Reads& reads = bus().recorder().reads;
    if (reads.size() > 2 * kProgramReadsKept) reads.keep_last(kProgramReadsKept);
    return;
  }
  const int line = event.origin & ((1 << kLineBits) - 1);
  const int file = event.origin >> kLineBits;
  const bool known = line > 0 && file >= 0 && file < std::ssize(words_.files);
  bus().recorder().origin = known ? Origin{.place = {.line = line, .column = 1}, .file = file} : Origin{};
  // A program cannot know when a key will change.
  bus().recorder().origin.polling = true;
  if (event.kind == Event::Key) return bus().set_key({event.module, event.subject}, event.value != 0);
  if (event.kind == Event::Stuck) return report_stuck(event.subject);
  const auto mode = modes_[event.subject] = static_cast<PinMode>(event.value);
  if (mode == PinMode::Low) driven_[event.subject] = true;
  if (const int wired = line_of_[event.subject]; wired >= 0) {
    bus().drive(wired, drive_of(wiring_[wired], modes_));
    if (++drives_ % 1024 == 0 && after_edges) after_edges();
  }
}

void ProgramSource::drive(Nanos time, int pin, PinMode mode, std::int32_t origin) {
  if (modes_[pin] == mode) return;
  if (survey_) survey_->note_change(pin, mode);
  if (line_of_[pin] < 0 && driven_[pin]) {
    modes_[pin] = mode;
    return;
  }
  apply({.time = time,
         .origin = origin,
         .kind = Event::Pin,
         .subject = static_cast<Byte>(pin),
         .value = static_cast<Byte>(mode)});
}

bool ProgramSource::level_of(int pin) const {
  if (line_of_[pin] >= 0) return bus().level_with_pulse(line_of_[pin]);
  if (survey_) return survey_->stand_in_level(pin);
  return modes_[pin] == PinMode::High || modes_[pin] == PinMode::PulledUp;
}

bool ProgramSource::glance(Nanos time, int pin) {
  if (line_of_[pin] >= 0) bench_.advance_to(time);
  return level_of(pin);
}

bool ProgramSource::read(Nanos time, int pin, std::int32_t origin) {
  if (survey_) {
    const auto sends = [](const ModuleState& state) { return state.chip->port().sending(); };
    survey_->note_read(pin, std::any_of(bus().modules().begin(), bus().modules().end(), sends));
  }
  const bool level = glance(time, pin);
  if (line_of_[pin] >= 0) note_poll(line_of_[pin], origin);
  return level;
}

void ProgramSource::note_poll(int line, std::int32_t origin) {
  Polling& polling = polling_[line];
  const std::int64_t changes = drives_ + bus().edges();
  if (polling.changes != changes) polling = {.since = bus().now(), .changes = changes};
  if (++polling.reads < kPatience[1].reads) return;
  const auto runs_out = [&](const Patience& limit) {
    return polling.reads >= limit.reads && bus().now() - polling.since >= limit.time;
  };
  if (std::none_of(std::begin(kPatience), std::end(kPatience), runs_out)) return;
  polling.reads = kReported;
  // A chip's other lines tell of keys, which a program may well wait for.
  const Module& module = bus().circuit()[bus().circuit().lines()[line].module];
  if (line != module.clock_line() && line != module.data_line()) return;
  apply({.time = bus().now(), .origin = origin, .kind = Event::Stuck, .subject = static_cast<Byte>(line)});
}

void ProgramSource::report_stuck(int line) {
  const BusLine& wire = bus().circuit().lines()[line];
  const Module& module = bus().circuit()[wire.module];
  const bool high = bus().level(line);
  const Rule* rule = &kWaitsOnInput;
  if (bus().host_drive(line) == (high ? Drive::High : Drive::Low)) {
    rule = &kWaitsOnItself;
  } else if (!high) {
    rule = &kWaitsForRelease;
  } else if (line == module.data_line()) {
    rule = module.spec().protocol.ack ? &kWaitsForMissedAck : &kWaitsForNoAck;
  }
  Recorder& recorder = bus().recorder_for(wire.module);
  recorder.add({*rule, {wire.name, module.spec().name, high}, recorder.origin.place});
}

void ProgramSource::run_until(Nanos time, std::int64_t /*steps*/) {
  apply({.time = std::min(time, kMaxTime)});
}

void ProgramSource::set_key(Key key, bool down) {
  apply({.time = bus().now(),
         .kind = Event::Key,
         .subject = static_cast<Byte>(key.number),
         .value = down,
         .module = static_cast<Byte>(key.module)});
}

void ProgramSource::finish() {
  const Op* check = bench_.check_ahead();
  if (check == nullptr || !refusals_.empty()) return;
  Diagnostic missed(kCheckNotReached, {Time{bus().now()}}, check->place);
  missed.file = words_.bench_file;
  bus().recorder().add(std::move(missed));
}

Activity ProgramSource::activity() const {
  const bool running = refusals_.empty();
  return {.live = true, .looping = running, .next_event = running ? bus().now() : kNever};
}

std::optional<Diagnostic> ProgramSource::remark_on_wiring() const {
  if (!bus().trace().bytes.empty() || bus().recorder().frame_count() > 0 || bus().now() == 0)
    return std::nullopt;
  Names idle_lines;
  for (const Module& module : bus().circuit().modules()) {
    if (!module.is_head()) continue;
    for (const int line : {module.strobe_line(), module.clock_line(), module.data_line()}) {
      if (line < 0 ||
          std::any_of(wiring_[line].begin(), wiring_[line].end(), [&](int pin) { return driven_[pin]; }))
        continue;
      const std::string& name = bus().circuit().lines()[line].name;
      const std::string entry =
          wiring_[line].empty() ? name : format("{} (pin {})", {name, words_.pin_names[wiring_[line][0]]});
      if (find_name(idle_lines, entry) < 0) idle_lines.push_back(entry);
    }
  }
  if (idle_lines.empty()) return std::nullopt;
  Names others;
  for (int pin = 0; pin < kMcuPins; ++pin) {
    if (driven_[pin] && line_of_[pin] < 0) others.push_back(words_.pin_names[pin]);
  }
  Diagnostic idle(kIdlePins, {idle_lines, others, others.size() > 1});
  idle.time = bus().now();
  return idle;
}

Diagnostics ProgramSource::diagnostics() const {
  Diagnostics all = refusals_;
  if (!all.empty() && bus().now() == 0) return all;
  Diagnostics of_bus = bus().diagnostics();
  std::int64_t misfits = 0;
  for (const Diagnostic& found : of_bus) misfits += found.code == Code::FrameLength ? found.count : 0;
  // Frames that do fit show that the chain is right.
  const bool doubts_chain =
      bus().circuit().several_chains() || 4 * misfits > 3 * bus().recorder().frame_count();
  for (Diagnostic& found : of_bus) {
    if (is_timing_fault(found.code)) found.after_hint = ValueRef(words_.slowing).copy();
    if (found.code == Code::FrameLength && doubts_chain)
      found.after_hint = chain_advice(found, bus().circuit()[found.module].spec().protocol);
    all.push_back(std::move(found));
  }
  if (std::optional<Diagnostic> remark = refusals_.empty() ? remark_on_wiring() : std::nullopt)
    all.push_back(std::move(*remark));
  return all;
}

}  // namespace segscope
