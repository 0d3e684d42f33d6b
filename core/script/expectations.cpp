// Reads `expect` lines.
#include "base/numbers.hpp"
#include "script/bytes.hpp"
#include "script/statements.hpp"

namespace segscope {
namespace {

using Kind = Expectation::Kind;

constexpr std::int64_t kMostBytes = 4096;

constexpr Rule kCheckOfBits = usage_rule("A check takes whole bytes");
constexpr Rule kCheckTooLong = usage_rule("A check takes at most {0} bytes", Code::Limit);
constexpr Rule kCheckTooShort = usage_rule("The check needs an address and at least one byte");
constexpr Rule kCheckPastRam = usage_rule("The check runs past the last address, {0}H");
constexpr Rule kCheckOfNothing = usage_rule("The check has no bytes");

bool read_bytes(const Line& line, Cursor& cursor, Bytes& bytes, Errors& errors) {
  ByteReader reader(errors);
  reader.survey(line);
  while (!cursor.done()) {
    if (reader.take_brace(cursor.take())) continue;
    const std::optional<ByteItem> item = reader.read(cursor.last());
    if (!item) return false;
    if (item->bits != 8) return cursor.fail(kCheckOfBits);
    if (std::ssize(bytes) + item->count > kMostBytes) return cursor.fail(kCheckTooLong, {kMostBytes});
    bytes.resize(bytes.size() + static_cast<std::size_t>(item->count), item->value);
  }
  return true;
}

bool read_leds(Cursor& cursor, const Board& board, Names& names) {
  const Names known = board.led_names();
  if (cursor.accept("none")) return true;
  std::vector<bool> wanted(known.size());
  do {
    const int led = cursor.choose("LED", known);
    if (led < 0) return false;
    wanted[led] = true;
  } while (!cursor.done());
  for (std::size_t led = 0; led < known.size(); ++led) {
    if (wanted[led]) names.push_back(known[led]);
  }
  return true;
}

bool read_state(Cursor& cursor, const ChipSpec& chip, Expectation& wanted) {
  const Facts facts = chip.create(chip, {})->inspector().insides().facts;
  Names published;
  for (const Fact& fact : facts) {
    if (fact.published) published.emplace_back(fact.name);
  }
  const int fact = cursor.choose("state", published);
  if (fact < 0 || cursor.need("a value") == nullptr) return false;
  wanted.text = published[fact];
  for (const Token* token = &cursor.last();; token = &cursor.take()) {
    if (token->kind != Token::Kind::Symbol) wanted.names.push_back(lower(token->text));
    if (cursor.done()) return true;
  }
}

bool read_details(const Line& line, Cursor& cursor, const Circuit& circuit, ChipsInUse& in_use,
                  Expectation& wanted, Errors& errors) {
  const bool of_run = wanted.kind == Kind::Read || wanted.kind == Kind::Pin ||
                      wanted.kind == Kind::Diagnostic || wanted.kind == Kind::Clean;
  wanted.module = of_run ? in_use.likely_first() : in_use.first(cursor.last().place);
  const Board& board = circuit[wanted.module].board;
  switch (wanted.kind) {
    case Kind::Memory:
      if (!read_bytes(line, cursor, wanted.bytes, errors)) return false;
      if (wanted.bytes.size() < 2) return cursor.fail(kCheckTooShort);
      wanted.subject = wanted.bytes[0];
      wanted.bytes.erase(wanted.bytes.begin());
      return wanted.subject + std::ssize(wanted.bytes) <= board.chip->ram_size ||
             cursor.fail(kCheckPastRam, {Hex{board.chip->ram_size - 1}});
    case Kind::Read:
      return read_bytes(line, cursor, wanted.bytes, errors) &&
             (!wanted.bytes.empty() || cursor.fail(kCheckOfNothing));
    case Kind::Text:
      if (cursor.need("a text in quotes") == nullptr) return false;
      wanted.text = cursor.last().text;
      return cursor.last().kind == Token::Kind::Quoted || cursor.fail(kUnquotedText);
    case Kind::Leds: return read_leds(cursor, board, wanted.names);
    case Kind::Display: return (wanted.value = cursor.choose("display state", {"off", "on"})) >= 0;
    case Kind::Duty: return (wanted.value = cursor.choose("duty", expand_names("1..16")) + 1) > 0;
    case Kind::Pin:
      wanted.subject = read_line_name(cursor, circuit, in_use, errors);
      return wanted.subject >= 0 && (wanted.value = cursor.choose("level", {"0", "1"})) >= 0;
    case Kind::State: return read_state(cursor, *board.chip, wanted);
    case Kind::Diagnostic:
      wanted.value = cursor.accept("not") ? 0 : 1;
      return (wanted.subject = cursor.choose("diagnostic", code_names())) >= 0;
    case Kind::Clean: break;
  }
  return true;
}

}  // namespace

bool read_expectation(const Line& line, const Circuit& circuit, ChipsInUse& in_use, Expectation& expectation,
                      Errors& errors) {
  const int kind = Cursor(line, errors, kExpectations[0].usage).choose("check", names_in(kExpectations));
  if (kind < 0) return false;
  expectation.kind = static_cast<Kind>(kind);
  Cursor cursor(line, errors, kExpectations[kind].usage);
  cursor.take();
  return read_details(line, cursor, circuit, in_use, expectation, errors) && cursor.finish();
}

}  // namespace segscope
