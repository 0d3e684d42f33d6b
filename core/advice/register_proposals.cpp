// Cures for chips whose every word is a register's address and its value, and for chains of them.
#include "advice/proposals.hpp"

namespace segscope {
namespace {

using Kind = Op::Kind;

constexpr std::size_t kMostBytesRewritten = 256;

/// The bytes of a frame that only writes whole bytes; else none.
Bytes bytes_in(std::span<const Op> frame) {
  Bytes bytes;
  for (std::size_t at = 1; at + 1 < frame.size(); ++at) {
    const Op& op = frame[at];
    if (op.kind != Kind::Write || op.arg != 8 || bytes.size() + op.amount > kMostBytesRewritten) return {};
    bytes.insert(bytes.end(), op.amount, op.value);
  }
  return bytes;
}

Proposal send_in_its_place(const Fault& fault, std::string title, const Bytes& bytes,
                           bool is_a_choice = false) {
  const std::span<const Op> frame = fault.frame();
  const std::optional<Place> place = bytes_place(frame);
  if (!place) return {};
  Names words;
  for (const Byte value : bytes) words.push_back(fault.text.spelt(frame[1].place, value));
  return just(std::move(title), {{*place, join(words, fault.text.separator(frame[1].place))}}, is_a_choice);
}

/// Gives a register the suggested value: where the script sets it, or else before anything else.
Proposal set_register(const Fault& fault) {
  const std::int64_t word = fault.suggested(0);
  const std::array bytes{static_cast<Byte>(word >> 8), static_cast<Byte>(word)};
  Edits edits;
  std::int64_t sent = 0;  // In this frame.
  for (const Op& op : fault.script.ops) {
    const bool follows_address =
        sent % 2 == 1 && (&op)[-1].kind == Kind::Write && (&op)[-1].value == bytes[0];
    if (op.kind == Kind::Write && op.amount == 1 && follows_address && op.value != bytes[1] &&
        (op.modules & fault.chain()) != 0)
      edits.push_back(fault.text.respell(op, bytes[1]));
    sent = op.kind == Kind::Open ? 0 : sent + (op.kind == Kind::Write ? op.amount : 0);
  }
  // A value that the script chose may well be meant.
  if (!edits.empty()) return just(format("Send {} instead", {hex_bytes(bytes)}), edits, true);
  return just(format("Send {} first", {hex_bytes(bytes)}),
              {fault.first_of_all({fault.line_for_chain(bytes)})});
}

/// An address and its value that have a frame each.
Proposal join_halves(const Fault& fault) {
  const std::span<const Op> frame = fault.frame();
  const Bytes address = bytes_in(frame);
  const int after = static_cast<int>(frame.data() + frame.size() - fault.script.ops.data());
  const std::span<const Op> next = address.size() == 1 ? fault.frame_at(after) : std::span<const Op>();
  const Bytes value = bytes_in(next);
  bool is_address = true;
  for (auto before = fault.frame_before(frame); bytes_in(before).size() == 1;
       before = fault.frame_before(before))
    is_address = !is_address;
  if (!is_address || value.size() != 1 || next[0].place.line == frame[0].place.line) return {};
  Proposal joined =
      send_in_its_place(fault, "Send the address and its value in one frame", {address[0], value[0]});
  if (!joined.empty()) joined[0].edits.push_back(fault.text.remove_statement(next[0].place));
  return joined;
}

/// A long frame is several words for one chip, or one address with data that was meant to count on from it.
Proposal split_words(const Fault& fault) {
  const std::span<const Op> frame = fault.frame();
  const Bytes bytes = bytes_in(frame);
  if (bytes.empty() || bytes.size() != frame.size() - 2) return {};
  const ChipSpec& chip = fault.chip();
  const Inspector& judge = fault.bus.module(fault.found.module).inspector();
  const std::size_t length = 2 * static_cast<std::size_t>(std::popcount(fault.chain()));
  bool are_words = bytes.size() > length && bytes.size() % length == 0;
  for (std::size_t at = 0; at < bytes.size(); at += 2)
    are_words = are_words && judge.makes_sense(bytes[at], 2);
  Edits edits;
  if (are_words) {
    for (std::size_t at = length; at < bytes.size(); at += length)
      edits.push_back(fault.text.split_before(frame[at + 1].place));
    // The same register again, or a no-op, is more likely meant for a longer chain.
    const bool may_be_chain = bytes[0] == bytes[2] || bytes[0] == 0 || bytes[bytes.size() - 2] == 0;
    return just("Give each word a frame of its own", edits, may_be_chain);
  }
  const int first = bytes[0] - chip.ram_write.first_address;
  if (length > 2 || first < 0 || first + std::ssize(bytes) - 1 > chip.ram_size) return {};
  for (int at = 2; at < std::ssize(bytes); ++at)
    edits.push_back(fault.text.split_before(frame[at + 1].place, chip.ram_write.header(first + at - 1)));
  return just("Give each byte an address and a frame", edits);
}

/// A digit is most likely for one chip, and a setting for all.
Proposals fill_chain(const Fault& fault) {
  const Bytes bytes = bytes_in(fault.frame());
  const std::size_t length = 2 * static_cast<std::size_t>(std::popcount(fault.chain()));
  if (bytes.empty() || bytes.size() % 2 != 0 || bytes.size() >= length) return {};
  Bytes padded(length - bytes.size());
  padded.insert(padded.end(), bytes.begin(), bytes.end());
  const int address = bytes[0] - fault.chip().ram_write.first_address;
  const bool is_setting = bytes.size() == 2 && (address < 0 || address >= fault.chip().ram_size);
  Proposals proposals{send_in_its_place(fault, "Send no-ops to the farther chips", padded, is_setting)};
  if (bytes.size() == 2) {
    proposals.insert(is_setting ? proposals.begin() : proposals.end(),
                     send_in_its_place(fault, "Send the word to every chip",
                                       fault.script.circuit.frame_for(fault.chain(), bytes), !is_setting));
  }
  return proposals;
}

Proposal chain_length(const Fault& fault) {
  const std::size_t bytes = bytes_in(fault.frame()).size();
  if (bytes == 0 || bytes % 2 != 0 || fault.script.circuit.several_chains()) return {};
  const std::string statement = format("chain {}", {bytes / 2});
  return just("Write " + statement, {fault.set_up("chain ", statement)}, true);
}

}  // namespace

Proposals propose_for_registers(Fixer fixer, const Fault& fault) {
  switch (fixer) {
    case Fixer::SetRegister: return {set_register(fault)};
    case Fixer::JoinHalves: return {join_halves(fault)};
    case Fixer::SplitWords: return {split_words(fault)};
    case Fixer::FillChain: return fill_chain(fault);
    case Fixer::ChainLength: return {chain_length(fault)};
    default: return {};
  }
}

}  // namespace segscope
