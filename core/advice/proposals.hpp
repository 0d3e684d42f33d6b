// Edits that may cure a diagnostic. They are only guesses: advise.cpp runs each before it is offered.
#pragma once

#include "advice/script_text.hpp"
#include "bus/bus.hpp"

namespace segscope {

/// Variants of one fix, the smallest change first. The first that works is offered.
using Proposal = std::vector<Fix>;
using Proposals = std::vector<Proposal>;

/// For each operation of a script, the index in the trace of the first byte that it sent, or -1.
std::vector<int> first_bytes_of(const Script& script, const Trace& trace);

/// A diagnostic with the script and the run that it came from.
struct Fault {
  const Diagnostic& found;
  const Script& script;
  const ScriptText& text;
  const Bus& bus;  ///< It has kept its frames.
  const std::vector<int>& first_bytes;

  [[nodiscard]] const ChipSpec& chip() const { return script.circuit[found.module].spec(); }
  [[nodiscard]] const History& history() const { return bus.recorder().history(found.module); }
  [[nodiscard]] Modules chain() const { return script.circuit.chain_with(found.module); }
  /// The script line that sends a command to the fault's chip, or to every chip of its chain.
  [[nodiscard]] std::string line_for_chain(std::span<const Byte> command) const {
    return hex_bytes(script.circuit.frame_for(chain(), command));
  }
  /// The number that the diagnostic suggests, or `otherwise`.
  [[nodiscard]] std::int64_t suggested(std::int64_t otherwise) const {
    return found.suggestion() == nullptr ? otherwise : found.suggestion()->number;
  }
  /// The operation at `index` if it is of this kind, and else null.
  [[nodiscard]] const Op* op_at(int index, Op::Kind kind) const;
  /// The operations of the frame that holds the one at `index`, from its Open to its Close; or none.
  [[nodiscard]] std::span<const Op> frame_at(int index) const;
  [[nodiscard]] std::span<const Op> frame() const { return frame_at(found.op); }
  [[nodiscard]] std::span<const Op> frame_before(std::span<const Op> frame) const;
  /// The first line, outside any block, at which traffic has begun.
  [[nodiscard]] int first_traffic_line() const;
  /// Puts lines for the fault's chip before all traffic.
  [[nodiscard]] Edit first_of_all(Names lines) const;
  /// Rewrites the set-up line that starts with these words, or else adds the statement.
  [[nodiscard]] Edit set_up(std::string_view start, const std::string& statement) const;
  /// What the chip made of the first byte that an operation sent, or null.
  [[nodiscard]] const ByteRecord* byte_of(const Op& write) const;
  /// Makes a Write operation send `value` in place of its byte.
  [[nodiscard]] Proposal send_instead(const Op& write, Byte value, bool is_a_choice = false) const;
  /// Shortens the zeros that end a frame by `count` bytes. Empty if it has not that many.
  [[nodiscard]] Edits trim_zeros(std::span<const Op> frame, std::int64_t count) const;
};

/// The text from a frame's first byte to its last, if they are on one line.
std::optional<Place> bytes_place(std::span<const Op> frame);

inline Proposal just(std::string title, Edits edits, bool is_a_choice = false) {
  if (edits.empty()) return {};
  return {Fix{std::move(title), std::move(edits), is_a_choice}};
}

// Each handles the fixers of its own file, and returns nothing for the rest.
Proposals propose_for_errors(Fixer fixer, const Fault& fault);
Proposals propose_for_frames(Fixer fixer, const Fault& fault);
Proposals propose_for_display(Fixer fixer, const Fault& fault);
Proposals propose_for_registers(Fixer fixer, const Fault& fault);
Proposals propose_for_timing(Fixer fixer, const Fault& fault);

}  // namespace segscope
