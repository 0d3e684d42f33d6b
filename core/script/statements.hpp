// The statements that become operations.
#pragma once

#include "script/chips_in_use.hpp"
#include "script/frames.hpp"

namespace segscope {

struct Keyword {
  const char* name;
  const char* usage;
  const char* summary;
};
/// Every word that can start a line, for messages and for an editor's completion.
std::span<const Keyword> keywords();

class Statements {
 public:
  /// Without `circuit_known`, a chip or a board is a stand-in, and names on it are not checked.
  Statements(Script& script, Errors& errors, bool circuit_known, Modules in_use = 1, int first = 0)
      : script_(script), errors_(errors), circuit_known_(circuit_known), in_use_(in_use, first, errors) {}

  /// A line of frames is only begun, and read_on() must finish it before the next is given.
  void read(Line line);
  /// Works on about this many words. Returns true when no line is left unfinished.
  bool read_on(std::size_t words);
  /// Reports the blocks that are still open.
  void finish();

 private:
  struct Block {
    Token word;
    int op;  ///< The Repeat, Loop, If or Else that waits for its end; -1 for an answer.
    int first_op;
  };

  void read_keyword(const Token& word, Cursor& cursor);
  void read_keys(Cursor& cursor, bool down);
  void read_use(Cursor& cursor);
  void read_text(Cursor& cursor);
  void read_clock(Cursor& cursor);
  void read_timing(Cursor& cursor);
  void read_pull_up(Cursor& cursor);
  void read_pin(Cursor& cursor);
  void read_side_port(Cursor& cursor);
  void repeat_answer(Cursor& cursor);
  void open_block(const Token& word, Cursor& cursor);
  void read_condition(Cursor& cursor, Op& op);
  void read_else(Cursor& cursor);
  void read_end(Cursor& cursor);
  void add(Cursor& cursor, Op op);
  [[nodiscard]] const Circuit& circuit() const { return script_.circuit; }

  Script& script_;
  Errors& errors_;
  bool circuit_known_;
  ChipsInUse in_use_;
  std::optional<FrameReader> frames_;
  bool has_loop_ = false;
  const Line* line_ = nullptr;
  std::vector<Block> blocks_;
  /// The answer's operations are those from the first of these up to the second.
  int answer_from_ = 0;
  int answer_to_ = 0;
};

inline constexpr Rule kUnquotedText = usage_rule("The text needs quotes");

/// The line of the bus that the next token names, or -1 after an error.
int read_line_name(Cursor& cursor, const Circuit& circuit, ChipsInUse& in_use, Errors& errors);
/// The rest of an `expect` line. Returns false after an error.
bool read_expectation(const Line& line, const Circuit& circuit, ChipsInUse& in_use, Expectation& expectation,
                      Errors& errors);

}  // namespace segscope
