// The 16-bit words of a datasheet or a driver's table, such as `0x0C01`.
#include "base/numbers.hpp"
#include "formats/table/cells.hpp"
#include "paste/recognisers.hpp"

namespace segscope {
namespace {

constexpr Rule kPastedWords = script_rule(
    "These are 16-bit words, and a script has bytes",
    "Write a word as its two bytes, such as `{0}`.{1? A frame is one line, with a word for each of "
    "the {2} chips.}");

/// Four hex digits, three after `0x`, or sixteen bits after `0b`.
std::optional<std::int64_t> word_value(std::string word) {
  std::erase(word, '_');
  if (word.size() == 18 && word.starts_with("0b")) return parse_digits(word.substr(2), 2);
  if (word.starts_with("0x")) word.replace(0, 2, word.size() == 5 ? "0" : "");
  return word.size() == 4 ? parse_digits(word, 16) : std::nullopt;
}

/// The bytes of each word; or nothing if the code has anything else.
std::optional<Names> words_in(std::string code) {
  std::replace_if(code.begin(), code.end(), [](char c) { return has(",{}[]", {&c, 1}); }, ' ');
  Names words;
  for (const std::string& word : split(lower(code), ' ')) {
    if (word.empty()) continue;
    const std::optional<std::int64_t> value = word_value(word);
    if (!value) return std::nullopt;
    words.push_back(hex_bytes(Bytes{static_cast<Byte>(*value >> 8), static_cast<Byte>(*value)}));
  }
  return words;
}

}  // namespace

std::optional<Paste> pasted_words(PastedLines lines, std::size_t first, const Module& module) {
  if (module.spec().protocol.word_bits != 16 || trimmed(lines[first].code).empty()) return std::nullopt;
  const std::size_t declaration = lines[first].code.find('=') + 1;
  Paste paste{first, first};
  Names script;
  std::string all;
  std::string example;
  std::ptrdiff_t depth = 0;
  for (std::size_t index = first; index < lines.size(); ++index) {
    const std::string rest = lines[index].code.substr(index == first ? declaration : 0);
    const std::string code = rest.substr(0, rest.find(';'));
    const std::optional<Names> words = words_in(code);
    if (!words || (words->empty() && depth == 0 && index > first && !has(code, "{"))) break;
    for (const char c : code) depth += has("{[", {&c, 1}) ? 1 : has("}]", {&c, 1}) ? -1 : 0;
    all += code;
    if (example.empty() && !words->empty()) example = words->front();
    Names parts{join(*words, has(all, ",") ? "\n" : " "), std::string(trimmed(rest.substr(code.size()))),
                lines[index].comment};
    std::erase_if(parts, [](const std::string& part) { return part.empty() || part == ";"; });
    if (!parts.empty()) script.push_back(join(parts, "  "));
    paste.last = index;
  }
  const bool is_table = has(all, ",");
  // A lone value that is given a name is a constant, and groups of four bits are no hex.
  const bool only_bits = all.find_first_not_of("01 ") == std::string::npos;
  if (example.empty() || depth != 0 || (declaration > 0 && !is_table) || only_bits) return std::nullopt;
  const bool chained = module.chain.length > 1;
  paste.found = Diagnostic(kPastedWords, {example, chained, module.chain.length});
  // A table for a chain may hold whole frames, or words that its driver sends to every chip.
  if (is_table && chained) return paste;
  paste.title = "Write the words as bytes";
  paste.script = join(script, "\n");
  return paste;
}

}  // namespace segscope
