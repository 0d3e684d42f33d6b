// Cures for a script that cannot be read.
#include "advice/proposals.hpp"
#include "base/numbers.hpp"

namespace segscope {
namespace {

Proposal instead(const Fault& fault, const std::string& text, bool is_a_choice = false) {
  return just(format("Write {}", {text}), {{fault.found.place, text}}, is_a_choice);
}

Proposals nearest_names(const Fault& fault) {
  const Value* nearest = fault.found.suggestion();
  if (nearest == nullptr) return {};
  const std::string& typed = fault.found.args[0].text;
  const std::string_view statement = fault.text.at(fault.text.code_of(fault.found.place.line));
  const bool sets_up = lower(statement).starts_with("chip ") || lower(statement).starts_with("board ");
  // The name may be one of a range, or half of a crossing, which the word as a whole is not.
  if (!same_name(fault.text.at(fault.found.place), typed)) return {};
  Proposals proposals;
  for (const std::string& word : nearest->names) {
    // With the same letters and another number, a name is as likely to be missing as misspelt.
    const auto letters = [](std::string name) { return std::erase_if(name, is_digit), lower(name); };
    const bool guess = nearest->names.size() > 1 || sets_up || letters(word) == letters(typed);
    const bool needs_quotes = word.find_first_of(" ,#;") != std::string::npos;
    proposals.push_back(instead(fault, needs_quotes ? format("\"{}\"", {word}) : word, guess));
  }
  return proposals;
}

Proposals both_readings(const Fault& fault, std::string_view word) {
  const std::string_view digits = word.substr(0, word.find_first_of(".:"));
  const std::string_view rest = word.substr(digits.size());
  Proposals proposals;
  for (const auto& [base, name] : {std::pair{16, "hex"}, {10, "decimal"}, {2, "binary"}}) {
    const std::optional<std::int64_t> value = parse_digits(digits, base);
    if (!value || *value > 0xFF || (base == 2 && digits.size() < 4)) continue;
    const std::string text = format("0x{}{}", {Hex{static_cast<int>(*value)}, rest});
    proposals.push_back(
        just(format("Read {} as {}: {}", {digits, name, text}), {{fault.found.place, text}}, true));
  }
  return proposals;
}

/// A word that was meant as one or more bytes.
Proposals mistyped_bytes(const Fault& fault, std::string word) {
  if (const std::optional<std::int64_t> decimal = parse_digits(word, 10);
      decimal && word.size() == 3 && *decimal <= 0xFF)
    return {instead(fault, fault.text.spelt(fault.found.place, static_cast<Byte>(*decimal)))};
  const std::string typed = word;
  std::replace_if(word.begin(), word.end(), [](char c) { return lower(c) == 'o'; }, '0');
  if (const std::optional<Number> number = parse_number(word);
      number && number->value <= 0xFF && word != typed && word.size() >= 2)
    return {instead(fault, word)};
  if (word != typed || word.size() < 4 || word.size() % 2 != 0 ||
      word.find_first_not_of("0123456789ABCDEFabcdef") != std::string::npos)
    return {};
  Names pairs;
  for (std::size_t at = 0; at < word.size(); at += 2) pairs.push_back(word.substr(at, 2));
  // Digits alone may be a number to show, and letters alone a word.
  const auto digits = std::count_if(word.begin(), word.end(), is_digit);
  return {just("Put spaces between the bytes", {{fault.found.place, join(pairs, " ")}},
               digits == 0 || digits == std::ssize(word))};
}

Proposals syntax_cures(const Fault& fault, const std::string& word) {
  const ScriptText& text = fault.text;
  const Place& place = fault.found.place;
  const Place code = text.code_of(place.line);
  const Place code_end{code.line, code.column + code.length, 0};
  const std::string statement = lower(text.at(code));
  const auto among = [&](const char* words) {
    return find_name(split(words, ' '), word) >= 0 && place.column == code.column;
  };
  if (among("repeat loop if define")) {
    int last = text.line_count();
    while (last > 1 && text.code_of(last).length == 0) --last;
    const Edit after = text.insert_after(last, {});
    const std::string indent(text.line(place.line).substr(0, code.column - 1));
    // Where the block was meant to end is certain only if all that follows is indented under it.
    bool indented = true;
    for (int line = place.line + 1; line <= last; ++line)
      indented = indented && (text.code_of(line).length == 0 || text.code_of(line).column > code.column);
    return {
        just("Close the block at the end of the script", {{after.place, "\n" + indent + "end"}}, !indented)};
  }
  if (among("chip board strap power-on format")) {
    int first = 1;
    while (first < place.line &&
           (text.code_of(first).length == 0 ||
            (word != "chip" && lower(text.at(text.code_of(first))).starts_with("chip "))))
      ++first;
    return {just("Move this line to the top",
                 {text.insert_before(first, {std::string(text.at(code))}), text.remove_statement(code)})};
  }
  if (word == "\"" || word == "'")
    return {just("Close the quote",
                 {{{code.line, static_cast<int>(text.line(place.line).size()) + 1, 0}, word}})};
  if (word == "[") return {just("Close the frame with ]", {{code_end, "]"}})};
  if (statement.starts_with("text ") || statement.starts_with("expect text ")) {
    const int column =
        code.column + static_cast<int>(statement.find_first_not_of(' ', statement.find("text ") + 4));
    return {just("Put the text in quotes", {{{code.line, column, 0}, "\""}, {code_end, "\""}})};
  }
  if (parse_decimal(word) && place.column + place.length == code_end.column) {
    if (statement.starts_with("wait ") || statement.starts_with("timing "))
      return {instead(fault, word + "ms", true), instead(fault, word + "us", true)};
    if (statement.starts_with("clock "))
      return {instead(fault, word + "kHz", true), instead(fault, word + "MHz", true),
              instead(fault, word + "Hz", true)};
  }
  if (word == "read" && fault.chip().key_read.exists())
    return {instead(fault, format("read {}", {fault.chip().key_read.length}))};
  return mistyped_bytes(fault, word);
}

}  // namespace

Proposals propose_for_errors(Fixer fixer, const Fault& fault) {
  const Diagnostic& found = fault.found;
  if (found.in_board_file || found.place.line < 1 || found.place.length == 0) return {};
  switch (fixer) {
    case Fixer::NearestName: return nearest_names(fault);
    case Fixer::BothReadings: return both_readings(fault, fault.text.at(found.place));
    case Fixer::MendSyntax: return syntax_cures(fault, std::string(fault.text.at(found.place)));
    default: return {};
  }
}

}  // namespace segscope
