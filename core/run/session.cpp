#include "run/session.hpp"

#include <bit>

#include "script/cost.hpp"
#include "script/reader.hpp"

namespace segscope {
namespace {

constexpr std::size_t kLiveReadsKept = 1000;
constexpr std::int64_t kMostStepsAside = 100'000;

}  // namespace

Session::Session(Program program, RunOptions options)
    : program_(std::move(program)),
      options_(options),
      machine_(program_.board, program_.power_on, options.keep),
      host_(machine_),
      script_(program_, machine_, host_),
      ended_(!program_.errors.empty()) {
  if (!ended_ && options.run_for > kMaxTime) refuse(too_long({}));
}

void Session::refuse(Diagnostic diagnostic) {
  machine_.recorder().add(std::move(diagnostic));
  ended_ = true;
}

bool Session::run(std::int64_t steps) {
  for (; !ended_ && steps > 0; --steps) {
    if (script_.done()) {
      end_script();
    } else if (script_.at_loop_end()) {
      end_pass();
    } else {
      const Place place = script_.op().place;
      script_.step();
      ++statements_;
      if (machine_.edges() > kMaxEdges || statements_ > 2 * kMaxEdges) {
        refuse(too_many(machine_.edges() > kMaxEdges ? "edges" : "statements", place));
      } else if (machine_.now() > kMaxTime) {
        refuse(too_long(place));
      }
    }
  }
  return ended_;
}

void Session::end_pass() {
  const Nanos took = machine_.now() - pass_time_;
  if (machine_.now() >= options_.run_for || took == 0) return script_.step();
  if (pass_time_ >= 0) {
    // One whole pass tells what the rest will cost, so a run that is too long is refused now.
    const double passes = static_cast<double>(options_.run_for - machine_.now()) / static_cast<double>(took);
    const auto too_much = [&](std::int64_t total, std::int64_t before) {
      return static_cast<double>(total) + passes * static_cast<double>(total - before) > kMaxEdges;
    };
    const bool edges = too_much(machine_.edges(), pass_edges_);
    if (edges || too_much(statements_, pass_statements_)) {
      return refuse(too_many(edges ? "edges" : "statements", program_.ops[script_.op().link].place));
    }
  }
  pass_time_ = machine_.now();
  pass_edges_ = machine_.edges();
  pass_statements_ = statements_;
  script_.enter_loop();
}

void Session::end_script() {
  // The chip lets go of the data line just after a read's frame ends.
  const Nanos letting_go = machine_.chip().port().next_timer();
  if (letting_go <= machine_.now() + machine_.spec().bus.release_delay) machine_.advance_to(letting_go);
  machine_.advance_to(options_.run_for);
  ended_ = true;
  script_.checks = false;
  looping_ = script_.enter_loop();
  pass_time_ = machine_.now();
  last_seen_ = machine_.chip().keys_seen();
  int loop_end = -1;
  int index = 0;
  for (const Op& op : program_.ops) {
    if (op.kind == Op::Kind::Loop) loop_end = op.link;
    if (op.kind == Op::Kind::Read || op.kind == Op::Kind::ReadSide) {
      (op.kind == Op::Kind::Read ? bus_read_ : side_read_) = op.place;
      polls_ = polls_ && index > loop_end;
    }
    ++index;
  }
}

int Session::current_line() const {
  return (ended_ && !looping_) || script_.done() ? 0 : script_.op().place.line;
}

Nanos Session::next_event() const {
  return std::min(machine_.next_event(), looping_ ? script_.resumes_at() : kNever);
}

void Session::advance(Nanos until, std::int64_t steps) {
  until = std::min(until, kMaxTime);
  for (; steps > 0 && (machine_.now() < until || (looping_ && host_.in_frame())); --steps) {
    const Nanos horizon = std::min(until, machine_.next_event());
    if (!looping_) {
      machine_.advance_to(horizon);
    } else if (script_.at_loop_end()) {
      // A loop that takes no time has nothing more to show.
      looping_ = machine_.now() > pass_time_ && script_.enter_loop();
      pass_time_ = machine_.now();
    } else {
      script_.step(host_.in_frame() ? kNever : horizon);
    }
    poll_if_due();
  }
  Reads& reads = machine_.recorder().reads;
  if (reads.size() > 2 * kLiveReadsKept) reads.keep_last(kLiveReadsKept);
}

void Session::set_key(int key, bool down) {
  if (bit_of(machine_.wires().keys, key) == down) return;
  machine_.recorder().origin = {};
  machine_.set_key(key, down);
  awaited_ |= key_bit(key);
  handled_ |= key_bit(key);
  poll_if_due();
}

void Session::poll_if_due() {
  const Chip& chip = machine_.chip();
  if (!polls_ || host_.in_frame()) return;
  Keys due = (chip.keys_seen() ^ last_seen_) & handled_;
  for (Keys rest = awaited_; rest != 0; rest &= rest - 1) {
    if (!chip.key_wait(std::countr_zero(rest))) due |= key_bit(std::countr_zero(rest));
  }
  awaited_ &= ~due;
  last_seen_ = chip.keys_seen();
  std::string_view sent;
  for (; due != 0; due &= due - 1) {
    const std::string_view line = chip.read_line(std::countr_zero(due));
    if (line == sent) continue;
    // The host reads by itself here, so what the chip remarks on it is not the script's doing.
    machine_.recorder().muted = true;
    run_aside(sent = line, line == chip.spec().read_keys ? bus_read_ : side_read_);
    machine_.recorder().muted = false;
  }
}

Diagnostics Session::run_aside(std::string_view lines, Place place) {
  ScriptReader reader(lines, machine_.board());
  reader.read();
  const Program aside = reader.take();
  Interpreter interpreter(aside, machine_, host_);
  interpreter.stand_in_place = place;
  for (std::int64_t steps = 0; !interpreter.done(); ++steps) {
    if (steps == kMostStepsAside || machine_.now() > kMaxTime) {
      if (host_.in_frame()) host_.close();
      return {{.code = Code::Limit,
               .message = "That is too long for the console",
               .hint = "Put it in the script."}};
    }
    interpreter.step();
  }
  return aside.errors;
}

Diagnostics Session::send(std::string_view lines) {
  while (looping_ && host_.in_frame()) script_.step();
  Diagnostics errors = run_aside(lines, {});
  last_seen_ = machine_.chip().keys_seen();
  return errors;
}

Diagnostics Session::diagnostics() const {
  return program_.errors.empty() ? machine_.diagnostics() : program_.errors;
}

}  // namespace segscope
