#include "run/checks.hpp"

#include <algorithm>

#include "syntax/lexer.hpp"

namespace segscope {
namespace {

using Kind = Expectation::Kind;

constexpr Rule kCheckFailed{
    .code = Code::ExpectFailed,
    .message =
        "Expected {0} to be {1?without }{2}, but found {3}{4?, with the display off}{5?: the same digits in "
        "another order}",
    .hint =
        "{6?Change the lines in the `answer` block until this check holds|{5?Send each digit to the address "
        "that this board wires it to. The RAM view shows which that is|Look at the lines before this one. If "
        "you changed them on purpose, update or delete this check}}.",
    .source = "This script's own check"};

struct Outcome {
  bool passed;
  std::string wanted;
  std::string found;
  bool negated = false;
  bool display_off = false;
  bool reordered = false;
};

Outcome compare(std::string wanted, std::string found) {
  return {wanted == found, std::move(wanted), std::move(found)};
}
std::string or_none(const std::string& text) { return text.empty() ? "none" : text; }

std::string state_value(const Chip& chip, const std::string& name) {
  std::string words;
  for (const Fact& fact : chip.inspector().insides().facts) {
    if (fact.name != name) continue;
    for (const char c : fact.value) {
      if (c != '[' && c != ']') words += c == ',' ? ' ' : c;
    }
  }
  return words;
}

/// The characters of a text, sorted, without its spaces, points and colons.
std::string sorted_characters(std::string_view text) {
  std::string sorted;
  for (const char c : text) {
    if (c != ' ' && c != '.' && c != ':') sorted.insert(std::lower_bound(sorted.begin(), sorted.end(), c), c);
  }
  return sorted;
}

Outcome text_outcome(ChainState chain, const std::string& wanted) {
  const Board& board = chain[0].board();
  const std::vector<Ram> glows = glowing(chain);
  if (board.shows_text(glows, wanted)) return {true};
  const std::string shown = board.read_text(glows);
  Outcome outcome{false, quoted(wanted), quoted(shown)};
  outcome.display_off = !chain[0].display().on;
  // Reading back what the text would light makes characters of one shape equal.
  std::vector<Ram> ram(chain.size());
  const std::string meant = board.write_text(wanted, ram).empty() ? board.read_text(ram) : wanted;
  const auto in_place = [](std::string text) { return std::erase(text, '.'), std::erase(text, ':'), text; };
  outcome.reordered =
      in_place(meant) != in_place(shown) && sorted_characters(meant) == sorted_characters(shown);
  return outcome;
}

Names codes_reported(const Bus& bus, bool warnings_only) {
  Names codes;
  for (const Diagnostic& found : warnings_only ? bus.diagnostics() : bus.findings()) {
    const Severity severity = found.severity();
    const bool counts = warnings_only ? severity == Severity::Warning : true;
    if (counts && find_name(codes, name_of(found.code)) < 0) codes.push_back(name_of(found.code));
  }
  return codes;
}

Outcome evaluate(const Expectation& wanted, const Bus& bus, Value& subject) {
  const ModuleState& state = bus.module(wanted.module);
  const Display& display = state.display();
  switch (wanted.kind) {
    case Kind::Memory:
      subject = phrase("RAM from {0}H", {Hex{wanted.subject}});
      return compare(hex_bytes(wanted.bytes),
                     hex_bytes(std::span(display.ram).subspan(wanted.subject, wanted.bytes.size())));
    case Kind::Read: {
      subject = phrase("the latest read");
      const std::span<const Byte> read = bus.recorder().reads.latest();
      return compare(hex_bytes(wanted.bytes),
                     or_none(hex_bytes(read.first(std::min(read.size(), wanted.bytes.size() + 16)))));
    }
    case Kind::Text:
      subject = phrase("the text");
      return text_outcome(chain_state(bus.modules(), wanted.module), wanted.text);
    case Kind::Leds:
      subject = phrase("the lit LEDs");
      return compare(or_none(join(wanted.names, " ")),
                     or_none(join(state.board().lit_leds(state.glowing()), " ")));
    case Kind::Display:
      subject = phrase("the display");
      return compare(wanted.value != 0 ? "on" : "off", display.on ? "on" : "off");
    case Kind::Duty:
      subject = phrase("the duty");
      return compare(format("{}/16", {wanted.value}),
                     display.duty == 0 ? "none" : format("{}/16", {display.duty}));
    case Kind::Pin: {
      subject = phrase("{0}", {bus.circuit().lines()[wanted.subject].name});
      const bool high = bus.level_with_pulse(wanted.subject);
      return compare(wanted.value != 0 ? "1" : "0", high ? "1" : "0");
    }
    case Kind::State:
      subject = phrase("{0}", {wanted.text});
      return compare(join(wanted.names, " "), state_value(*state.chip, wanted.text));
    case Kind::Diagnostic: {
      subject = phrase("the diagnostics");
      const Names codes = codes_reported(bus, false);
      const std::string code = name_of(static_cast<Code>(wanted.subject));
      const bool absent = wanted.value == 0;
      return {(find_name(codes, code) < 0) == absent, code, or_none(join(codes, ", ")), absent};
    }
    case Kind::Clean: break;
  }
  subject = phrase("the warnings");
  return compare("none", or_none(join(codes_reported(bus, true), ", ")));
}

}  // namespace

void check(const Expectation& wanted, bool marks_answer, Bus& bus) {
  Value subject;
  const Outcome outcome = evaluate(wanted, bus, subject);
  if (wanted.kind == Kind::Diagnostic) bus.recorder().expected.add(static_cast<Code>(wanted.subject));
  if (outcome.passed) return;
  bus.recorder_for(wanted.module)
      .add({kCheckFailed,
            {subject, outcome.negated, outcome.wanted, outcome.found, outcome.display_off, outcome.reordered,
             marks_answer},
            bus.recorder().origin.place});
}

Mismatch mismatch_of(const Diagnostic& expect_failed) {
  if (expect_failed.rule != &kCheckFailed) return {};
  return {expect_failed.args[3].text, !expect_failed.args[4].empty()};
}

}  // namespace segscope
