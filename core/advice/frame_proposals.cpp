// Cures for wrong bytes, and for frames that begin or end in the wrong place.
#include <utility>

#include "advice/proposals.hpp"

namespace segscope {
namespace {

using Kind = Op::Kind;

constexpr int kMostSplits = 8;
/// Past this, respelling every byte would take longer than a fix is worth.
constexpr std::size_t kMostOpsReversed = 20'000;

Proposal suggested_byte(const Fault& fault) {
  const Op* write = fault.op_at(fault.found.op, Kind::Write);
  const std::int64_t value = fault.suggested(-1);
  if (write == nullptr || value < 0) return {};
  // If the chip took another byte than the script has, the fault is in how it was sent.
  const ByteRecord* taken = fault.byte_of(*write);
  if (taken != nullptr && taken->value != write->value) return {};
  return fault.send_instead(*write, static_cast<Byte>(value));
}

/// The address with the same low bits, or else the last at which the frame's data fits.
Proposal nearest_address(const Fault& fault) {
  const Op* write = fault.op_at(fault.found.op, Kind::Write);
  if (write == nullptr) return {};
  std::int64_t data = write->amount - 1;
  for (const Op* op = write + 1; op->kind == Kind::Write; ++op) data += op->amount;
  const int bytes_to_a_digit = fault.chip().grids[0].stride / 8;
  const auto last =
      static_cast<int>(std::max<std::int64_t>(fault.chip().ram_size - std::max<std::int64_t>(data, 1), 0));
  const int low_bits = write->value & 0x0F;
  const int address = low_bits <= last ? low_bits : last - last % bytes_to_a_digit;
  return fault.send_instead(*write, fault.chip().ram_write.header(address)[0]);
}

/// A frame of one byte that only leads up to the next, such as `C0` above its data or `42` above its read.
Proposal joined_to_frame_before(const Fault& fault) {
  const std::span<const Op> frame = fault.frame();
  const std::span<const Op> before = fault.frame_before(frame);
  if (before.size() != 3 || before[1].kind != Kind::Write || &before.back() + 1 != frame.data()) return {};
  const Bytes header = fault.chip().ram_write.header(0);
  const bool is_address = before[1].value >= header[0] && before[1].value < header[0] + fault.chip().ram_size;
  const KeyRead& read = fault.chip().key_read;
  const bool asks = read.exists() && read.command.bytes()[0] == before[1].value;
  if (frame[1].kind == Kind::Read ? !asks : !is_address) return {};
  const Place lone = before[0].place;
  if (lone.line == frame[0].place.line || lone.length != fault.text.code_of(lone.line).length) return {};
  const Place first{frame[1].place.line, frame[1].place.column, 0};
  return just(format("Send {} and what follows it in one frame", {Hex{before[1].value}}),
              {fault.text.remove_statement(lone),
               {first, fault.text.spelt(frame[1].kind == Kind::Write ? frame[1].place : before[1].place,
                                        before[1].value) +
                           fault.text.separator(first)}});
}

/// Display data with no address before it.
Proposal with_an_address(const Fault& fault) {
  const std::span<const Op> frame = fault.frame();
  if (frame.size() < 4 || &frame[1] != fault.op_at(fault.found.op, Kind::Write)) return {};
  const Bytes header = fault.chip().ram_write.header(0);
  std::string text;
  for (const Byte value : header)
    text += fault.text.spelt(frame[1].place, value) + fault.text.separator(frame[1].place);
  return just(format("Send these as display data, after {}", {hex_bytes(header)}),
              {{{frame[1].place.line, frame[1].place.column, 0}, text}});
}

Proposal split_into_frames(const Fault& fault) {
  Proposal attempts;
  Edits edits;
  for (int index = fault.found.op; fault.op_at(index, Kind::Write) != nullptr && edits.size() < kMostSplits;
       ++index) {
    edits.push_back(fault.text.split_before(fault.script.ops[index].place));
    attempts.push_back({"Give each command a frame of its own", edits});
  }
  return attempts;
}

/// More display data than one frame takes, on a chip that wants an address for each byte.
Proposal address_each_byte(const Fault& fault) {
  const int first = fault.found.op;
  const Op* before = fault.op_at(first - 1, Kind::Write);
  const ByteRecord* stored = before == nullptr ? nullptr : fault.byte_of(*before);
  if (stored == nullptr || stored->format->kind != ByteFormat::Kind::Ram) return {};
  Edits edits;
  for (int index = first; const Op* write = fault.op_at(index, Kind::Write); ++index) {
    const int address = stored->arg + 1 + index - first;
    if (write->amount > 1 || address >= fault.chip().ram_size) return {};
    edits.push_back(fault.text.split_before(write->place, fault.chip().ram_write.header(address)));
  }
  return just("Give each byte an address and a frame", edits);
}

Proposal preamble_first(const Fault& fault) {
  const std::string line = hex_bytes(fault.chip().ram_write.preamble.bytes());
  if (line.empty() || fault.frame().empty()) return {};
  return just(format("Send {} first", {line}),
              {fault.text.insert_before(fault.frame()[0].place.line, {line})});
}

/// For an address that was fixed by the frame just before.
Proposal preamble_instead(const Fault& fault) {
  const std::span<const Op> before = fault.frame_before(fault.frame());
  const std::span<const Byte> preamble = fault.chip().ram_write.preamble.bytes();
  const ByteRecord* sent = before.size() == 3 ? fault.byte_of(before[1]) : nullptr;
  if (sent == nullptr || preamble.size() != 1 || std::popcount(unsigned{sent->value} ^ preamble[0]) != 1)
    return {};
  return fault.send_instead(before[1], preamble[0]);
}

Proposals within_ram(const Fault& fault) {
  const std::span<const Op> frame = fault.frame();
  const Op* write = fault.op_at(fault.found.op, Kind::Write);
  if (write == nullptr) return {};
  Proposal trims;
  std::int64_t after = 0;
  for (const Op* op = write + 1; op != &frame.back(); ++op) after += op->amount;
  // The word may be a repeat such as 00:16, and any of its bytes may be the first past the end.
  for (std::int64_t kept = std::min<std::int64_t>(write->amount - 1, fault.chip().ram_size); kept >= 0;
       --kept) {
    const Edits edits = fault.trim_zeros(frame, after + write->amount - kept);
    if (!edits.empty()) trims.push_back({"Stop at the end of RAM", edits});
  }
  return {preamble_first(fault), trims, split_into_frames(fault)};
}

/// Rewrites a frame that was meant as a key read.
Proposal read_as_the_chip_wants(const Fault& fault) {
  const std::span<const Op> frame = fault.frame();
  const KeyRead& read = fault.chip().key_read;
  if (!read.exists() || frame.size() < 3) return {};
  const std::optional<Place> place = bytes_place(frame);
  // A host sends FF or 00 as dummy bytes during a read. Any other byte is the user's data.
  const auto is_data = [](const Op& op) {
    return op.kind == Kind::Write && op.value != 0xFF && op.value != 0;
  };
  const auto command_bytes = std::ssize(read.command.bytes()) + (read.after_restart ? 1 : 0);
  if (!place || std::count_if(frame.begin(), frame.end(), is_data) > command_bytes) return {};
  const bool marked = fault.text.line(place->line).find('[') != std::string_view::npos;
  return just(format("Read the keys with {}", {key_read_line(fault.chip())}),
              {{*place, key_read_line(fault.chip(), marked ? "0x" : "")}});
}

Proposal shorter_read(const Fault& fault) {
  const Op* read = fault.op_at(fault.found.op, Kind::Read);
  const int count = fault.chip().key_read.length;
  if (read == nullptr || count == 0) return {};
  const bool is_short = !lower(fault.text.at(read->place)).starts_with("read");
  return just(format("Read {}, as the chip sends", {count}),
              {{read->place, format(is_short ? "r:{}" : "read {}", {count})}});
}

Proposal read_before_test(const Fault& fault) {
  if (fault.op_at(fault.found.op, Kind::If) == nullptr || !fault.chip().key_read.exists()) return {};
  return just("Read the keys before the test",
              {fault.text.insert_before(fault.found.place.line, {key_read_line(fault.chip())})});
}

/// Rewrites every statement for which `wrong` holds.
template <typename Test>
Proposal restate(const Fault& fault, const std::string& statement, const Test& wrong) {
  Edits edits;
  for (const Op& op : fault.script.ops) {
    if (wrong(op)) edits.push_back({op.place, statement});
  }
  return just(format("Write {}", {statement}), edits);
}

Proposal select_the_port(const Fault& fault) {
  const Op* read = fault.op_at(fault.found.op, Kind::ReadSide);
  if (read == nullptr) return {};
  const std::string statement = "strap " + strap_for(fault.chip(), fault.chip().side_ports[read->arg]);
  return just("Write " + statement, {fault.set_up(statement.substr(0, statement.rfind(' ')), statement)});
}

Proposals other_bit_order(const Fault& fault) {
  const bool high_first = fault.chip().protocol.msb_first;
  const Proposal order = restate(fault, high_first ? "order msb" : "order lsb", [&](const Op& op) {
    return op.kind == Kind::Order && op.flag != high_first;
  });
  if (!order.empty() || fault.script.ops.size() > kMostOpsReversed) return {order};
  Edits edits;
  for (const Op& op : fault.script.ops) {
    if (op.kind == Kind::Write && (op.modules & fault.chain()) != 0 && reversed(op.value) != op.value)
      edits.push_back(fault.text.respell(op, reversed(op.value)));
  }
  return {just("Reverse the bits of each byte", edits)};
}

Proposal whole_bytes(const Fault& fault) {
  Edits edits;
  for (Op op : fault.frame()) {
    if (op.kind == Kind::Write && std::exchange(op.arg, 8) < 8)
      edits.push_back(fault.text.respell(op, op.value));
  }
  return just("Send all 8 bits", edits);
}

Proposal stop_for_restart(const Fault& fault) {
  const Op* restart = fault.op_at(fault.found.op, Kind::Restart);
  if (restart == nullptr) return {};
  Edit split = fault.text.split_before(restart->place);
  // The word goes, and so does the space after it.
  split.place.length += restart[1].place.column - restart->place.column;
  return just("End the read with a STOP", {split});
}

Proposal raise_strobe_first(const Fault& fault) {
  const int strobe = fault.script.circuit[fault.found.module].strobe_line();
  if (strobe < 0) return {};
  const std::string statement = format("pin {} 1", {fault.script.circuit.lines()[strobe].name});
  return just("Set the strobe high before the first frame",
              {fault.text.insert_before(fault.first_traffic_line(), {statement})});
}

Proposals clear_ignored_bits(const Fault& fault) {
  // Several bytes that are too big for where they went were meant for the display.
  if (fault.frame().size() > 5 && fault.script.ops[fault.found.op].value != 0xFF)
    return {preamble_first(fault), suggested_byte(fault)};
  return {joined_to_frame_before(fault), suggested_byte(fault), preamble_first(fault)};
}

Proposal keep_mode(const Fault& fault) {
  const Op* first = fault.op_at(fault.history().mode_set.op, Kind::Write);
  const Op* later = fault.op_at(fault.found.op, Kind::Write);
  if (first == nullptr || later == nullptr) return {};
  return just(format("Set it to {} from the start", {Hex{later->value}}),
              {fault.text.respell(*first, later->value)});
}

}  // namespace

Proposals propose_for_frames(Fixer fixer, const Fault& fault) {
  switch (fixer) {
    case Fixer::JoinFrames: return {joined_to_frame_before(fault)};
    case Fixer::SplitFrame: return {split_into_frames(fault)};
    case Fixer::SendSuggestedByte: return {suggested_byte(fault)};
    case Fixer::ClearIgnoredBits: return clear_ignored_bits(fault);
    case Fixer::AddAddress: return {with_an_address(fault)};
    case Fixer::NearestAddress: return {nearest_address(fault)};
    case Fixer::AddressEachByte: return {address_each_byte(fault)};
    case Fixer::StayWithinRam: return within_ram(fault);
    case Fixer::PreambleFirst: return {preamble_first(fault)};
    case Fixer::PreambleInstead: return {preamble_instead(fault)};
    case Fixer::RewriteAsRead: return {read_as_the_chip_wants(fault)};
    case Fixer::RewriteIfRead:
      return {!fault.frame().empty() && fault.frame()[0].flag ? read_as_the_chip_wants(fault) : Proposal()};
    case Fixer::ShortenRead: return {shorter_read(fault)};
    case Fixer::ReadBeforeTest: return {read_before_test(fault)};
    case Fixer::SelectPort: return {select_the_port(fault)};
    case Fixer::WholeBytes: return {whole_bytes(fault)};
    case Fixer::ReleaseAck:
      return {
          restate(fault, "ack release", [](const Op& op) { return op.kind == Kind::AckHigh && op.flag; })};
    case Fixer::StopBeforeStart: return {stop_for_restart(fault)};
    case Fixer::OtherBitOrder: return other_bit_order(fault);
    case Fixer::RaiseStrobe: return {raise_strobe_first(fault)};
    case Fixer::AddDiodes:
      return {just("Give the board's keys diodes", {fault.set_up("diodes no", "diodes yes")})};
    case Fixer::KeepMode: return {keep_mode(fault)};
    default: return {};
  }
}

}  // namespace segscope
