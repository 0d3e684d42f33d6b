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

/// Adds each word as its bytes. Returns false if the code has anything but words of four hex digits.
bool read_words(std::string code, Names& words) {
  std::replace_if(code.begin(), code.end(), [](char c) { return has(",;{}[]", {&c, 1}); }, ' ');
  for (std::string word : split(lower(code), ' ')) {
    if (word.empty()) continue;
    if (word.starts_with("0x")) word.erase(0, 2);
    const std::optional<std::int64_t> value = word.size() == 4 ? parse_digits(word, 16) : std::nullopt;
    if (!value) return false;
    words.push_back(hex_bytes(Bytes{static_cast<Byte>(*value >> 8), static_cast<Byte>(*value)}));
  }
  return true;
}

}  // namespace

std::optional<Paste> pasted_words(PastedLines lines, std::size_t first, const Module& module) {
  if (module.spec().protocol.word_bits != 16 || trimmed(lines[first].code).empty()) return std::nullopt;
  // A table's declaration holds no words.
  const std::size_t declaration = lines[first].code.find('=') + 1;
  const bool chained = module.chain.length > 1;
  Paste paste{first, first};
  Names script;
  bool is_table = declaration > 0;
  std::ptrdiff_t depth = 0;
  std::string example;
  for (std::size_t index = first; index < lines.size(); ++index) {
    const std::string code = lines[index].code.substr(index == first ? declaration : 0);
    Names words;
    if (!read_words(code, words) || (words.empty() && depth == 0 && index > first && !has(code, "{"))) break;
    for (const char c : code) depth += has("{[", {&c, 1}) ? 1 : has("}]", {&c, 1}) ? -1 : 0;
    is_table = is_table || has(code, ",");
    if (example.empty() && !words.empty()) example = words[0];
    const std::string& comment = lines[index].comment;
    const std::string frames = join(words, is_table ? "\n" : " ");
    if (!frames.empty() || !comment.empty())
      script.push_back(format(frames.empty() || comment.empty() ? "{}{}" : "{}  {}", {frames, comment}));
    paste.last = index;
  }
  if (example.empty() || depth != 0) return std::nullopt;
  paste.found = Diagnostic(kPastedWords, {example, chained, module.chain.length});
  // A table for a chain may hold whole frames, or words that its driver sends to every chip.
  if (is_table && chained) return paste;
  paste.title = "Write the words as bytes";
  paste.script = join(script, "\n");
  return paste;
}

}  // namespace segscope
