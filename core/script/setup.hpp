// The statements that say what is on the bench: chip, board, straps and the state at power-on.
#pragma once

#include "board/description.hpp"
#include "script/program.hpp"

namespace segscope {

/// A chip and a board from outside the script. Empty means not given.
struct Bench {
  std::string chip;
  std::string board;
  std::string board_text;  ///< A board file's bytes, in place of `board`.
  /// These win over the script's own lines; otherwise they are its defaults.
  bool overrides = false;
};

class Setup {
 public:
  static bool is_setup(const Line& line);

  void read(const Line& line, Lexer& lexer, Errors& errors);
  /// Fills in the program's board and power-on state. Returns false if a stand-in had to be used.
  bool finish(const Bench& bench, Program& program, Errors& errors);

 private:
  [[nodiscard]] const ChipSpec* choose_chip(const Bench& bench, const BoardDescription& file,
                                            Errors& errors) const;
  bool choose_board(const Bench& bench, const BoardDescription& file, Program& program, Errors& errors) const;

  std::optional<Token> chip_;
  std::optional<Token> board_;
  BoardDescription description_;
  std::vector<Line> later_;  ///< Lines that need the chip.
};

}  // namespace segscope
