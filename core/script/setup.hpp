// The statements that say what is on the bus: chips, chains, boards, straps and the state at power-on.
#pragma once

#include "board/description.hpp"
#include "script/script.hpp"

namespace segscope {

/// A chip and a board from outside the script, for its first chip. Empty means not given.
struct SetupChoice {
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
  /// Fills in the script's circuit. Returns false if a stand-in had to be used for a chip or a board.
  bool finish(const SetupChoice& choice, Script& script, Errors& errors) const;

 private:
  /// A `chip` line, with the set-up lines under it.
  struct Entry {
    std::optional<Token> chip;
    std::optional<Token> id;
    std::optional<Token> board;
    std::optional<Token> chain;  ///< Its length.
    BoardDescription description;
    std::vector<Line> later;  ///< Lines that cannot be read until the chip is known.
  };

  void read_chip(const Line& line, Errors& errors);
  /// Adds the entry's module, or its chain of them. `later` is how many entries follow it.
  static void add_chain(const Entry& entry, const Module& module, std::size_t later,
                        std::vector<Module>& modules, Errors& errors);
  bool build(const Entry& entry, const SetupChoice& choice, Module& module, Errors& errors) const;
  static const ChipSpec* choose_chip(const Entry& entry, const SetupChoice& choice,
                                     const BoardDescription& file, Errors& errors);
  bool choose_board(const Entry& entry, const SetupChoice& choice, const BoardDescription& file, Board& board,
                    Errors& errors) const;
  /// The entry's own description, or an earlier one that its `board` line names.
  [[nodiscard]] const BoardDescription& description_for(const Entry& entry) const;

  std::vector<Entry> entries_ = std::vector<Entry>(1);
};

}  // namespace segscope
