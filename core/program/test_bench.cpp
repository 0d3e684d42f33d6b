#include "program/test_bench.hpp"

namespace segscope {
namespace {

constexpr Rule kTrafficOnBench =
    script_rule("A test bench cannot have this line, since the program is the host",
                "Keep to the set-up, `pull-up`, `wait`, `press`, `release`, `expect` and `repeat`.");

bool suits_a_bench(Op::Kind kind) {
  using Kind = Op::Kind;
  return kind == Kind::Wait || kind == Kind::Key || kind == Kind::Expect || kind == Kind::Repeat ||
         kind == Kind::End || kind == Kind::Use || kind == Kind::PullUp;
}

Script without_traffic(Script script) {
  const auto traffic = std::find_if(script.ops.begin(), script.ops.end(),
                                    [](const Op& op) { return !suits_a_bench(op.kind); });
  if (traffic == script.ops.end()) return script;
  script.errors.push_back({kTrafficOnBench, {}, traffic->place});
  script.ops.clear();
  return script;
}

}  // namespace

TestBench::TestBench(Script script, Keep keep, int file)
    : script_(without_traffic(std::move(script))),
      bus_(script_.circuit, keep),
      host_(bus_),
      interpreter_(script_, bus_, host_) {
  interpreter_.file = file;
  // The script's host has set its idle levels, but here it is the program that drives the lines.
  for (int line = 0; line < std::ssize(script_.circuit.lines()); ++line) {
    if (bus_.host_drive(line) == Drive::High) bus_.drive(line, Drive::Released);
  }
}

void TestBench::run_lines(Nanos time) {
  const Origin program = bus_.recorder().origin;
  while (due_ <= time) {
    bus_.recorder().origin = program;
    bus_.advance_to(due_);
    if (!interpreter_.done()) interpreter_.step(due_);
    due_ = interpreter_.done() ? kNever : interpreter_.resumes_at();
  }
  bus_.recorder().origin = program;
}

const Op* TestBench::check_ahead() const {
  if (interpreter_.done()) return nullptr;
  const Op* end = script_.ops.data() + script_.ops.size();
  const Op* found =
      std::find_if(&interpreter_.op(), end, [](const Op& op) { return op.kind == Op::Kind::Expect; });
  return found == end ? nullptr : found;
}

}  // namespace segscope
