// The text form of a board, which built-in boards and users' boards share. See docs/boards.md.
#pragma once

#include "board/board.hpp"
#include "syntax/lexer.hpp"

namespace segscope {

/// The lines from `define board NAME` to its `end`, which are parsed once the chip is known.
struct BoardDescription {
  std::vector<Line> lines;

  /// Takes the lines that follow `first`.
  static BoardDescription read(Line first, Lexer& lexer, Errors& errors);
  /// A text that holds one description and nothing else.
  static BoardDescription read(std::string_view text, Errors& errors);

  /// The name on its first line, or nothing.
  [[nodiscard]] std::string_view name() const {
    return !lines.empty() && lines[0].size() > 2 ? std::string_view(lines[0][2].text) : "";
  }
  /// The name on its `chip` line, or null.
  [[nodiscard]] const Token* chip_name() const;
  [[nodiscard]] Board build(const ChipSpec& chip, Errors& errors) const;
};

}  // namespace segscope
