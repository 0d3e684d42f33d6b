// A script's text as lines, and what a recogniser makes of a run of them.
#pragma once

#include "script/script.hpp"

namespace segscope {

struct PastedLine {
  std::string_view text;
  /// A character for each of the text's, in ASCII, with spaces in place of comments. `;` is kept.
  std::string code;
  std::string comment;  ///< Its comments, as a script can hold them.

  [[nodiscard]] int length() const { return static_cast<int>(code.size()); }
};
using PastedLines = std::span<const PastedLine>;

std::vector<PastedLine> pasted_lines(std::string_view text);

/// Lines `first` to `last`, counted from 0, are something other than a script.
struct Paste {
  std::size_t first = 0;
  std::size_t last = 0;
  std::optional<Diagnostic> found;  ///< None if the lines are of no known kind after all.
  std::string title;                ///< Of the fix; empty if there is none.
  std::string script;
  bool is_font = false;
};

}  // namespace segscope
