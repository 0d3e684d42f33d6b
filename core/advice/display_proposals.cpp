// Cures for a display that is dark, or that does not show what was sent.
#include "advice/proposals.hpp"

namespace segscope {
namespace {

Proposal clear_ram_first(const Fault& fault) {
  Names lines;
  for (const Bytes& command : fault.chip().write_ram(0, Bytes(fault.chip().ram_size))) {
    Bytes frame = fault.script.circuit.frame_for(fault.chain(), command);
    int zeros = 0;
    for (; frame.back() == 0; frame.pop_back()) ++zeros;
    lines.push_back(hex_bytes(frame) + (zeros > 1 ? format(" 00:{}", {zeros}) : zeros == 1 ? " 00" : ""));
  }
  return just("Clear RAM first", {fault.first_of_all(lines)});
}

/// A command to switch on that ends the last frame of display data, and so was taken for data.
Proposal part_from_the_data(const Fault& fault) {
  constexpr int kBrightnessBits = 7;
  const Op* last = fault.op_at(fault.history().last_written.op, Op::Kind::Write);
  if (last == nullptr || last->amount != 1 || last[1].kind != Op::Kind::Close ||
      fault.history().last_switched)
    return {};
  const std::span<const Byte> on = fault.chip().display_on.bytes();
  if (on.size() != 1 || on[0] != (last->value | kBrightnessBits)) return {};
  return just(format("Give {} a frame of its own", {Hex{last->value}}),
              {fault.text.split_before(last->place)});
}

Proposals switch_on(const Fault& fault) {
  const History& history = fault.history();
  const Op* control =
      history.last_switched ? fault.op_at(history.last_switched->op, Op::Kind::Write) : nullptr;
  if (control != nullptr && fault.suggested(-1) >= 0) {
    const auto value = static_cast<Byte>(fault.suggested(-1));
    // Switching off a display that was on may well be meant.
    return {fault.send_instead(*control, value, history.was_ever_on)};
  }
  if (fault.found.place.line == 0) return {};
  const std::string line = fault.line_for_chain(fault.chip().display_on.bytes());
  return {part_from_the_data(fault), just(format("Switch the display on with {}", {line}),
                                          {fault.text.insert_after(fault.found.place.line, {line})})};
}

Proposal set_mode_first(const Fault& fault) {
  const std::span<const Op> frame = fault.frame();
  if (frame.size() != 3) return {};
  const std::string mode = format("{}", {Hex{frame[1].value}});
  // A script that has already chosen another mode means to change it.
  const ByteRecord* change = fault.byte_of(frame[1]);
  if (change == nullptr || std::any_of(fault.bus.trace().bytes.data(), change,
                                       [&](const ByteRecord& byte) { return byte.format == change->format; }))
    return {};
  return just(format("Set mode {} before anything else", {mode}),
              {fault.first_of_all({mode}), fault.text.remove_statement(frame[0].place)});
}

Proposal wider_mode(const Fault& fault) {
  constexpr int kModes = 4;
  const Op* mode = fault.op_at(fault.history().mode_set.op, Op::Kind::Write);
  Proposal attempts;
  for (int value = 0; mode != nullptr && mode->value < kModes && value < kModes; ++value)
    attempts.push_back(
        {format("Use display mode {}", {Hex{value}}), {fault.text.respell(*mode, static_cast<Byte>(value))}});
  return attempts;
}

/// Digits in one frame, where each needs two addresses.
Proposal spread_digits(const Fault& fault) {
  const std::span<const Op> frame = fault.frame();
  if (frame.size() < 5) return {};
  std::span<const Op> digits = frame.subspan(2, frame.size() - 3);
  const std::size_t bytes = digits.size();
  while (digits.size() > 1 && digits.back().value == 0) digits = digits.first(digits.size() - 1);
  Edits edits;
  for (const Op& op : digits) {
    if (op.kind != Op::Kind::Write || op.amount != 1) return {};
    const Place end{op.place.line, op.place.column + op.place.length, 0};
    edits.push_back({end, fault.text.separator(op.place) + fault.text.spelt(op.place, 0)});
  }
  const char* title = "Put a 00 after each digit, so that each is at an even address";
  Proposal attempts = just(title, edits);
  // Zeros that filled RAM to its end must make room.
  const Edits trimmed = digits.size() < bytes ? fault.trim_zeros(frame, std::ssize(digits)) : Edits();
  edits.insert(edits.end(), trimmed.begin(), trimmed.end());
  if (!trimmed.empty()) attempts.push_back({title, edits});
  return attempts;
}

/// The same for digits that have a frame each.
Proposal double_addresses(const Fault& fault) {
  const Byte first_address = fault.chip().ram_write.header(0)[0];
  Edits edits;
  const std::vector<Op>& ops = fault.script.ops;
  for (std::size_t index = 0; index + 3 < ops.size(); ++index) {
    const Op& address = ops[index + 1];
    const bool single = ops[index].kind == Op::Kind::Open && ops[index + 2].amount == 1 &&
                        ops[index + 3].kind == Op::Kind::Close;
    if (single && address.kind == Op::Kind::Write && address.value > first_address &&
        bit_of(address.modules, fault.found.module))
      edits.push_back(fault.text.respell(address, static_cast<Byte>(2 * address.value - first_address)));
  }
  return just("Send each digit to an even address", edits);
}

Proposal other_board(const Fault& fault) {
  const std::string& board = fault.found.suggestion()->text;
  if (board.empty() || fault.script.circuit.several_chains()) return {};
  const std::string statement = "board " + board;
  return just("Show it on " + statement, {fault.set_up("board ", statement)}, true);
}

}  // namespace

Proposals propose_for_display(Fixer fixer, const Fault& fault) {
  switch (fixer) {
    case Fixer::ClearRam: return {clear_ram_first(fault)};
    case Fixer::SwitchOn: return switch_on(fault);
    case Fixer::ModeFirst: return {set_mode_first(fault)};
    case Fixer::WiderMode: return {wider_mode(fault)};
    case Fixer::EvenAddresses: return {spread_digits(fault), double_addresses(fault)};
    case Fixer::SuggestedBoard: return {other_board(fault)};
    default: return {};
  }
}

}  // namespace segscope
