#include "run/script_source.hpp"

#include "diagnostics/wording.hpp"
#include "script/cost.hpp"

namespace segscope {
namespace {

constexpr std::size_t kBytesPerWork = 4096;
constexpr std::int64_t kStepsPerWork = 200;
constexpr std::size_t kLiveReadsKept = 1000;
constexpr std::int64_t kMostStepsAside = 100'000;

constexpr Rule kTooLongForConsole =
    script_rule("That is too long for the console", "Put it in the script.", Code::Limit);

}  // namespace

ScriptSource::ScriptSource(Script script, RunOptions options) : options_(std::move(options)) {
  begin(std::move(script));
}

ScriptSource::ScriptSource(std::string_view text, SetupChoice choice, RunOptions options)
    : reader_(std::make_unique<ScriptReader>(text, std::move(choice))), options_(std::move(options)) {}

void ScriptSource::begin(Script script) {
  script_ = std::move(script);
  running_ = std::make_unique<Running>(script_, options_.keep);
  bus().limit_trace(options_.samples_kept);
  bus().recorder().lists_every_line = options_.lists_every_line;
  ended_ = !script_.errors.empty();
  if (!ended_ && options_.run_for > kMaxTime) refuse(kTooLongARun);
  if (!ended_) hold_keys();
}

// The key was held before the script began, so the chip has already seen it.
void ScriptSource::hold_keys() {
  for (const std::string& name : options_.held_keys) {
    const Key key = script_.circuit.find_key(name);
    if (key.number < 0) continue;
    bus().set_key(key, true);
    if (const std::optional<KeyWait> wait = bus().module(key.module).inspector().key_wait(key.number))
      bus().advance_to(wait->until);
  }
}

bool ScriptSource::work() {
  if (reader_) {
    if (!reader_->read(kBytesPerWork)) return false;
    begin(reader_->take());
    reader_ = nullptr;
  }
  return run(kStepsPerWork / script_.circuit.size());
}

void ScriptSource::refuse(Diagnostic diagnostic) {
  bus().recorder().add(std::move(diagnostic));
  ended_ = true;
}

bool ScriptSource::run(std::int64_t steps) {
  Interpreter& interpreter = running_->interpreter;
  for (; !ended_ && steps > 0; --steps) {
    if (interpreter.done()) {
      end_script();
    } else if (interpreter.at_loop_end()) {
      end_pass();
    } else {
      const Place place = interpreter.op().place;
      interpreter.step();
      ++statements_;
      if (bus().edges() > kMaxEdges || statements_ > 2 * kMaxEdges) {
        refuse(too_much_work(bus().edges() > kMaxEdges, place));
      } else if (bus().now() > kMaxTime) {
        refuse({kTooLongARun, {}, place});
      }
    }
  }
  return ended_;
}

void ScriptSource::end_pass() {
  Interpreter& interpreter = running_->interpreter;
  const Nanos took = bus().now() - pass_time_;
  if (bus().now() >= options_.run_for || took == 0) return interpreter.step();
  if (pass_time_ >= 0) {
    // One whole pass tells what the rest will cost, so a run that is too long is refused now.
    const double passes = static_cast<double>(options_.run_for - bus().now()) / static_cast<double>(took);
    const auto too_much = [&](std::int64_t total, std::int64_t before) {
      return static_cast<double>(total) + passes * static_cast<double>(total - before) > kMaxEdges;
    };
    const bool edges = too_much(bus().edges(), pass_edges_);
    if (edges || too_much(statements_, pass_statements_)) {
      return refuse(too_much_work(edges, script_.ops[interpreter.op().link].place));
    }
  }
  pass_time_ = bus().now();
  pass_edges_ = bus().edges();
  pass_statements_ = statements_;
  interpreter.enter_loop();
}

void ScriptSource::end_script() {
  // A chip lets go of the data line just after a read's frame ends.
  for (const ModuleState& state : bus().modules()) {
    const Nanos letting_go = state.chip->port().next_timer();
    if (letting_go <= bus().now() + state.spec().protocol.release_delay) bus().advance_to(letting_go);
  }
  bus().advance_to(options_.run_for);
  ended_ = true;
  running_->interpreter.checks = false;
  looping_ = running_->interpreter.enter_loop();
  pass_time_ = bus().now();
  poller_.start(script_, bus());
  bus().limit_trace(
      std::max(options_.live_samples_kept, bus().trace().samples().size() * bus().modules().size()));
}

Activity ScriptSource::activity() const {
  const Interpreter& interpreter = running_->interpreter;
  return {.live = true,
          .looping = looping_,
          .line = (ended_ && !looping_) || interpreter.done() ? 0 : interpreter.op().place.line,
          .next_event = std::min(bus().next_event(), looping_ ? interpreter.resumes_at() : kNever)};
}

void ScriptSource::run_until(Nanos time, std::int64_t steps) {
  Interpreter& interpreter = running_->interpreter;
  const Host& host = running_->host;
  time = std::min(time, kMaxTime);
  for (; steps > 0 && (bus().now() < time || (looping_ && host.in_frame())); --steps) {
    const Nanos horizon = std::min(time, bus().next_event());
    if (!looping_) {
      bus().advance_to(horizon);
    } else if (interpreter.at_loop_end()) {
      // A loop that takes no time has nothing more to show.
      looping_ = bus().now() > pass_time_ && interpreter.enter_loop();
      pass_time_ = bus().now();
    } else {
      interpreter.step(host.in_frame() ? kNever : horizon);
    }
    answer_keys();
  }
  Reads& reads = bus().recorder().reads;
  if (reads.size() > 2 * kLiveReadsKept) reads.keep_last(kLiveReadsKept);
}

void ScriptSource::set_key(Key key, bool down) {
  if (bit_of(bus().module(key.module).keys, key.number) == down) return;
  bus().recorder().origin = {};
  bus().set_key(key, down);
  poller_.key_changed(key);
  answer_keys();
}

void ScriptSource::answer_keys() {
  Host& host = running_->host;
  if (host.in_frame()) return;
  const Modules in_use = host.in_use();
  const int first = host.first_in_use();
  for (const KeyPoller::Read& read : poller_.take_due(bus())) {
    // These reads are the host's own and not the script's, so their diagnostics are not reported.
    host.use(module_bit(read.module), read.module);
    run_aside(read.line, {.place = read.place, .unasked = true});
    host.use(in_use, first);
    bus().recorder().origin.unasked = false;
  }
}

Diagnostics ScriptSource::run_aside(std::string_view lines, Origin origin) {
  Host& host = running_->host;
  ScriptReader reader(lines, script_.circuit, host.in_use(), host.first_in_use());
  reader.read();
  const Script aside = reader.take();
  Interpreter interpreter(aside, bus(), host);
  origin.polling = running_->interpreter.in_loop();
  interpreter.stand_in = origin;
  for (std::int64_t steps = 0; !interpreter.done(); ++steps) {
    if (steps == kMostStepsAside || bus().now() > kMaxTime) {
      if (host.in_frame()) host.close();
      return {kTooLongForConsole};
    }
    interpreter.step();
  }
  return aside.errors;
}

std::string ScriptSource::send(std::string_view lines) {
  Host& host = running_->host;
  while (looping_ && host.in_frame()) running_->interpreter.step();
  const Modules in_use = host.in_use();
  const int first = host.first_in_use();
  const Diagnostics errors = run_aside(lines, {});
  // The loop goes on with the chips that it had chosen.
  if (looping_) host.use(in_use, first);
  poller_.catch_up(bus());
  return errors.empty() ? "" : text_of(errors[0]);
}

Diagnostics ScriptSource::diagnostics() const {
  return script_.errors.empty() ? bus().diagnostics() : script_.errors;
}

}  // namespace segscope
