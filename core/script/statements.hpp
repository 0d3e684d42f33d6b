// The statements that become operations.
#pragma once

#include "base/lexer.hpp"
#include "script/program.hpp"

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
  /// Without `bench_known`, the board is a stand-in and names on it are not checked.
  Statements(Program& program, Errors& errors, bool bench_known)
      : program_(program), errors_(errors), bench_known_(bench_known) {}

  void read(const Line& line);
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
  [[nodiscard]] const ChipSpec& chip() const { return *program_.board.chip; }

  Program& program_;
  Errors& errors_;
  bool bench_known_;
  bool has_loop_ = false;
  const Line* line_ = nullptr;
  std::vector<Block> blocks_;
  /// The answer's operations are those from the first of these up to the second.
  int answer_from_ = 0;
  int answer_to_ = 0;
};

/// The line named by the next token, or -1 after an error.
int read_line_name(Cursor& cursor, const ChipSpec& chip, Errors& errors);
/// The rest of an `expect` line. Returns false after an error.
bool read_expectation(const Line& line, const Board& board, Expectation& expectation, Errors& errors);

}  // namespace segscope
