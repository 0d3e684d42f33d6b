// A script's text by lines and columns, and the small edits that fixes are made of.
#pragma once

#include "script/script.hpp"

namespace segscope {

using Edits = std::vector<Edit>;

class ScriptText {
 public:
  /// `text` is decoded, and must outlive this.
  explicit ScriptText(std::string_view text);

  [[nodiscard]] int line_count() const { return static_cast<int>(lines_.size()); }
  /// Without its line end.
  [[nodiscard]] std::string_view line(int number) const { return lines_[number - 1].text; }
  [[nodiscard]] std::string_view at(Place place) const;
  /// The line up to its comment, without the spaces at either end.
  [[nodiscard]] Place code_of(int line) const;

  /// New lines, which take the indentation of the line that they go beside.
  [[nodiscard]] Edit insert_before(int line, const Names& lines) const;
  [[nodiscard]] Edit insert_after(int line, const Names& lines) const;
  /// Removes a word with the space or comma before it.
  [[nodiscard]] Edit remove(Place word) const;
  /// Removes a statement, and its line too if nothing else is on it.
  [[nodiscard]] Edit remove_statement(Place statement) const;
  /// Ends the frame before this word, and opens another. `header` goes first in it.
  [[nodiscard]] Edit split_before(Place word, const Bytes& header = {}) const;

  /// A byte as it would be spelt in place of this word.
  [[nodiscard]] std::string spelt(Place word, Byte value) const;
  /// What stands between two bytes here: a space, or in a C array a comma too.
  [[nodiscard]] const char* separator(Place word) const { return in_array(word) ? ", " : " "; }
  /// Rewrites a Write operation's word to send `value`, `count` times.
  [[nodiscard]] Edit respell(const Op& write, Byte value, std::int64_t count) const;
  [[nodiscard]] Edit respell(const Op& write, Byte value) const {
    return respell(write, value, write.amount);
  }

 private:
  struct TextLine {
    std::string_view text;
    bool starts_in_array;
  };

  [[nodiscard]] std::size_t offset_in_line(int line, int column) const;
  [[nodiscard]] bool in_array(Place word) const;
  [[nodiscard]] std::string indented(int like, const Names& lines) const;
  /// The spaces and commas before a word.
  [[nodiscard]] Place gap_before(Place word) const;

  std::vector<TextLine> lines_;
};

/// "2us", "4.7ms": rounded up to two digits.
std::string time_word(Nanos time);

}  // namespace segscope
