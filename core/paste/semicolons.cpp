// Frames joined by `;`, which starts a comment.
#include "base/numbers.hpp"
#include "formats/table/cells.hpp"
#include "paste/recognisers.hpp"

namespace segscope {
namespace {

constexpr Rule kCommentedBytes = script_rule("`;` begins a comment, so the bytes after it are not sent",
                                             "Put each frame on a line of its own.", Code::CommentedBytes);

Names words_between_semicolons(std::string piece) {
  std::replace_if(piece.begin(), piece.end(), [](char c) { return c == ',' || c == '[' || c == ']'; }, ' ');
  Names words = split(piece, ' ');
  std::erase(words, "");
  return words;
}

/// One digit is more likely a remark on what the byte shows.
std::optional<Byte> spelt_byte(std::string_view word) {
  word = word.substr(0, word.find(':'));
  const std::optional<Number> number = word.size() > 1 ? parse_number(word) : std::nullopt;
  return number && number->value <= 0xFF ? std::optional(static_cast<Byte>(number->value)) : std::nullopt;
}

bool is_frame_or_step(const Names& words) {
  if (words.size() == 2 && same_name(words[0], "wait")) return parse_time(words[1]).has_value();
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (at > 0 && at + 1 < words.size() && same_name(words[at], "read") && parse_digits(words[at + 1], 10)) {
      ++at;
    } else if (!spelt_byte(words[at]) && (at == 0 || !same_name(words[at], "restart"))) {
      return false;
    }
  }
  return true;
}

}  // namespace

void note_commented_bytes(PastedLines lines, std::size_t index, const Module& module, Diagnostics& notes) {
  const std::string& code = lines[index].code;
  const std::size_t start = code.find(';');
  if (start == std::string::npos) return;
  std::vector<Names> pieces;
  for (const std::string& piece : split(code, ';')) pieces.push_back(words_between_semicolons(piece));
  if (pieces.empty() || pieces[0].empty() || !std::all_of(pieces.begin() + 1, pieces.end(), is_frame_or_step))
    return;
  const auto is_byte = [](const std::string& word) {
    return parse_number(word.substr(0, word.find(':'))).has_value();
  };
  if (!is_byte(pieces[0][0]) && !is_frame_or_step(pieces[0]) &&
      find_name({"press", "release"}, pieces[0][0]) < 0)
    return;

  // `C0 66 5B ; 42` says what the digits show, and `8F ; 14` what the duty is.
  const std::unique_ptr<Chip> chip = module.spec().create(module.spec(), {});
  const auto is_traffic = [&](const Names& words) {
    const std::optional<Byte> command = words.empty() ? std::nullopt : spelt_byte(words[0]);
    const bool only_digits = std::all_of(words.begin(), words.end(),
                                         [](const std::string& word) { return parse_digits(word, 10); });
    return command &&
           (!only_digits || chip->inspector().makes_sense(*command, static_cast<int>(words.size())));
  };
  if (std::none_of(pieces.begin() + 1, pieces.end(), is_traffic)) return;

  const int line = static_cast<int>(index) + 1;
  const std::string margin(code.find_first_not_of(' '), ' ');
  Fix fix{"Put each frame on a line of its own"};
  for (std::size_t at = start; at != std::string::npos; at = code.find(';', at)) {
    const std::size_t from = code.find_last_not_of(' ', at - 1) + 1;
    const std::size_t next = code.find_first_not_of("; ", at);
    at = next == std::string::npos ? code.rfind(';') + 1 : next;
    fix.edits.push_back({{line, static_cast<int>(from) + 1, static_cast<int>(at - from)},
                         next == std::string::npos ? "" : "\n" + margin});
  }
  const auto length = static_cast<int>(code.find_last_not_of(' ') + 1 - start);
  notes.push_back({kCommentedBytes, {}, {line, static_cast<int>(start) + 1, length}});
  notes.back().fixes.push_back(std::move(fix));
}

}  // namespace segscope
