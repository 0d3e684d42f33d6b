#include "script/cost.hpp"

#include <bit>

namespace segscope {
namespace {

/// In floating point, since nested repeats overflow any integer.
struct Cost {
  double edges = 0;
  double statements = 0;
  double time = 0;

  void add(const Cost& other, double times = 1) {
    edges += other.edges * times;
    statements += other.statements * times;
    time += other.time * times;
  }
};

/// The least that one operation costs.
Cost cost_of(const Op& op, const Module& module) {
  const ChipSpec& chip = module.spec();
  const auto amount = static_cast<double>(op.amount);
  const int ninth = chip.protocol.ack ? 2 : 0;
  switch (op.kind) {
    case Op::Kind::Write: {
      const int changes = op.arg == 8 ? std::popcount((op.value ^ (op.value >> 1U)) & 0x7FU) + ninth : 0;
      return {amount * (2 * op.arg + changes), 1};
    }
    case Op::Kind::Read: return {amount * (16 + ninth), 1};
    case Op::Kind::Open:
    case Op::Kind::Close: return {1, 1};
    case Op::Kind::Text: return {16.0 * (chip.ram_size + 2) * module.chain.length, 1};
    case Op::Kind::ReadSide:
      return {chip.side_ports[op.arg].clock < 0 ? 0 : 2.0 * chip.side_ports[op.arg].bits, 1};
    case Op::Kind::Wait: return {0, 1, amount};
    default: return {0, 1};
  }
}

}  // namespace

Diagnostic too_much_work(bool edges, Place place) {
  return {kTooMuchWork, {kMaxEdges / 1'000'000, edges}, place};
}

void check_cost(const Script& script, Errors& errors) {
  struct Level {
    Cost cost;
    std::optional<Cost> first_branch;
  };
  std::vector<Level> levels(1);
  for (const Op& op : script.ops) {
    const Op* blamed = &op;
    levels.back().cost.add(cost_of(op, script.circuit[first_of(op.modules)]));
    if (op.kind == Op::Kind::Repeat || op.kind == Op::Kind::Loop || op.kind == Op::Kind::If) {
      levels.emplace_back();
    } else if (op.kind == Op::Kind::Else) {
      levels.back() = {{}, levels.back().cost};
    } else if (op.kind == Op::Kind::End) {
      blamed = &script.ops[op.link];
      Cost cost = levels.back().cost;
      if (blamed->kind == Op::Kind::If) {
        const Cost other = levels.back().first_branch.value_or(Cost{});
        cost = {std::min(cost.edges, other.edges), std::min(cost.statements, other.statements),
                std::min(cost.time, other.time)};
      }
      levels.pop_back();
      const bool skipped = blamed->kind == Op::Kind::Repeat && blamed->amount == 0;
      if (!skipped)
        levels.back().cost.add(cost,
                               blamed->kind == Op::Kind::Repeat ? static_cast<double>(blamed->amount) : 1);
    }
    const Cost& total = levels[0].cost;
    if (total.edges > kMaxEdges || total.statements > kMaxEdges) {
      return errors.found.push_back(too_much_work(total.edges > kMaxEdges, blamed->place));
    }
    if (total.time > static_cast<double>(kMaxTime))
      return errors.found.push_back({kTooLongARun, {}, blamed->place});
  }
}

}  // namespace segscope
