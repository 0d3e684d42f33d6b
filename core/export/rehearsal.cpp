#include "export/rehearsal.hpp"

#include "run/session.hpp"
#include "view/meaning.hpp"

namespace segscope {
namespace {

using Kind = Op::Kind;

/// The same operations at the same indexes, but each reached once at most, on a host that keeps the limits.
Program single_pass(Program program, bool every_branch) {
  for (Op& op : program.ops) {
    const bool branches = op.kind == Kind::If || op.kind == Kind::Else;
    const bool idle = op.kind == Kind::Timing || op.kind == Kind::PullUp || op.kind == Kind::Expect;
    if (idle || (branches && every_branch)) op = {Kind::Wait};
    if (op.kind == Kind::Repeat && (op.amount > 0 || every_branch)) op.amount = 1;
  }
  program.power_on.low_pins = 0;
  return program;
}

}  // namespace

std::vector<std::vector<SentFrame>> rehearse(const Program& program) {
  std::vector<std::vector<SentFrame>> sent(program.ops.size());
  for (const bool every_branch : {true, false}) {
    Session session(single_pass(program, every_branch), {Keep::Frames});
    session.run();
    const Machine& machine = session.machine();
    int previous = -1;
    for (const Frame& frame : machine.trace().frames) {
      const std::vector<ByteRecord> bytes = machine.trace().bytes_of(frame);
      if (bytes.empty()) continue;
      int op = bytes[0].op;
      while (op > 0 && program.ops[op].kind != Kind::Open && program.ops[op].kind != Kind::Text &&
             program.ops[op].kind != Kind::Pin && program.ops[op].kind != Kind::ReadSide) {
        --op;
      }
      if (op != previous) sent[op].clear();
      previous = op;
      const std::string summary = frame_summary(machine, frame);
      SentFrame& entry = sent[op].emplace_back(SentFrame{{}, summary.substr(0, summary.find(" →"))});
      for (const ByteRecord& byte : bytes) entry.bytes.push_back(byte.value);
    }
  }
  return sent;
}

}  // namespace segscope
