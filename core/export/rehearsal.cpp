#include "export/rehearsal.hpp"

#include "render/meaning.hpp"
#include "run/script_source.hpp"

namespace segscope {
namespace {

using Kind = Op::Kind;

/// The same operations at the same indexes, but each reached once at most, on a host that keeps the limits.
Script single_pass(Script script, bool every_branch) {
  for (Op& op : script.ops) {
    const bool branches = op.kind == Kind::If || op.kind == Kind::Else;
    const bool idle = op.kind == Kind::Timing || op.kind == Kind::PullUp || op.kind == Kind::Expect;
    if (idle || (branches && every_branch)) op = {Kind::Wait};
    if (op.kind == Kind::Repeat && (op.amount > 0 || every_branch)) op.amount = 1;
  }
  std::vector<Module> modules = script.circuit.modules();
  for (Module& module : modules) module.power_on.low_pins = 0;
  script.circuit = Circuit(std::move(modules));
  return script;
}

}  // namespace

std::vector<std::vector<SentFrame>> rehearse(const Script& script) {
  std::vector<std::vector<SentFrame>> sent(script.ops.size());
  for (const bool every_branch : {true, false}) {
    ScriptSource source(single_pass(script, every_branch), {Keep::Frames});
    source.run();
    const Bus& bus = source.bus();
    int previous = -1;
    for (const Frame& frame : bus.trace().frames) {
      const std::vector<ByteRecord> bytes = bus.trace().bytes_of(frame);
      if (bytes.empty()) continue;
      int op = bytes[0].op;
      while (op > 0 && script.ops[op].kind != Kind::Open && script.ops[op].kind != Kind::Text &&
             script.ops[op].kind != Kind::Pin && script.ops[op].kind != Kind::ReadSide) {
        --op;
      }
      if (op != previous) sent[op].clear();
      previous = op;
      const std::string summary = frame_summary(bus, frame);
      SentFrame& entry = sent[op].emplace_back(SentFrame{{}, summary.substr(0, summary.find(" →"))});
      for (const ByteRecord& byte : bytes) entry.bytes.push_back(byte.value);
    }
  }
  return sent;
}

}  // namespace segscope
