#include "advice/proposals.hpp"

namespace segscope {

std::vector<int> first_bytes_of(const Script& script, const Trace& trace) {
  std::vector<int> first(script.ops.size(), -1);
  for (auto index = static_cast<int>(trace.bytes.size()); index-- > 0;) {
    if (const int op = trace.bytes[index].op; op >= 0) first[op] = index;
  }
  return first;
}

const Op* Fault::op_at(int index, Op::Kind kind) const {
  return index >= 0 && index < std::ssize(script.ops) && script.ops[index].kind == kind ? &script.ops[index]
                                                                                        : nullptr;
}

std::span<const Op> Fault::frame_at(int index) const {
  if (index < 0 || index >= std::ssize(script.ops)) return {};
  int open = index;
  while (open > 0 && script.ops[open].kind != Op::Kind::Open && script.ops[open - 1].kind != Op::Kind::Close)
    --open;
  if (script.ops[open].kind != Op::Kind::Open) return {};
  while (script.ops[index].kind != Op::Kind::Close) ++index;
  return std::span(script.ops).subspan(open, index - open + 1);
}

std::span<const Op> Fault::frame_before(std::span<const Op> frame) const {
  int index = frame.empty() ? -1 : static_cast<int>(frame.data() - script.ops.data()) - 1;
  while (index >= 0 && script.ops[index].kind != Op::Kind::Close) --index;
  return frame_at(index);
}

Proposal Fault::send_instead(const Op& write, Byte value, bool is_a_choice) const {
  return just(format("Send {} in place of {}", {Hex{value}, Hex{write.value}}), {text.respell(write, value)},
              is_a_choice);
}

int Fault::first_traffic_line() const {
  for (const Op& op : script.ops) {
    const bool block = op.kind == Op::Kind::Repeat || op.kind == Op::Kind::Loop || op.kind == Op::Kind::If;
    if (block || op.kind == Op::Kind::Open || op.kind == Op::Kind::Text || op.kind == Op::Kind::ReadSide ||
        op.kind == Op::Kind::Use)
      return op.place.line;
  }
  return found.place.line;
}

std::optional<Place> bytes_place(std::span<const Op> frame) {
  const Place& first = frame[1].place;
  const Place& last = frame[frame.size() - 2].place;
  if (first.line != last.line) return std::nullopt;
  return Place{first.line, first.column, last.column + last.length - first.column};
}

Edit Fault::first_of_all(Names lines) const {
  // The first chip is in use there.
  if (found.head != 0) {
    lines.insert(lines.begin(), "use " + script.circuit[found.module].id);
    lines.push_back("use " + script.circuit[0].id);
  }
  return text.insert_before(first_traffic_line(), lines);
}

Edit Fault::set_up(std::string_view start, const std::string& statement) const {
  for (int line = 1; line < first_traffic_line(); ++line) {
    const Place code = text.code_of(line);
    if (lower(text.at(code)).starts_with(lower(start))) return {code, statement};
  }
  return text.insert_before(first_traffic_line(), {statement});
}

const ByteRecord* Fault::byte_of(const Op& write) const {
  const std::vector<ByteRecord>& bytes = bus.trace().bytes;
  const auto op = &write - script.ops.data();
  // The chips that took the same byte follow each other.
  for (int index = first_bytes[op]; index >= 0 && index < std::ssize(bytes) && bytes[index].op == op;
       ++index) {
    if (bytes[index].module == found.module) return &bytes[index];
  }
  return nullptr;
}

Edits Fault::trim_zeros(std::span<const Op> frame, std::int64_t count) const {
  Edits edits;
  for (std::size_t index = frame.size() - 2; count > 0; --index) {
    const Op& op = frame[index];
    if (op.kind != Op::Kind::Write || op.value != 0 || index < 2) return {};
    edits.push_back(op.amount > count ? text.respell(op, 0, op.amount - count) : text.remove(op.place));
    count -= op.amount;
  }
  return edits;
}

}  // namespace segscope
