// Turns a script file's bytes into a Program, a little at a time so that a page can stay responsive.
#pragma once

#include "script/setup.hpp"
#include "script/statements.hpp"

namespace segscope {

class ScriptReader {
 public:
  ScriptReader(std::string_view source, Bench bench);
  /// For more lines on a bench that is already set up.
  ScriptReader(std::string_view source, const Board& board);
  ScriptReader(const ScriptReader&) = delete;
  ScriptReader& operator=(const ScriptReader&) = delete;
  ~ScriptReader() = default;

  /// Reads about this many bytes. Returns true when the program is complete.
  bool read(std::size_t bytes = SIZE_MAX);
  Program take() { return std::move(program_); }

 private:
  void read_line(Line& line);
  void finish_setup();
  void finish();

  Bench bench_;
  Errors errors_;
  std::string text_;
  Lexer lexer_;
  Program program_;
  Setup setup_;
  std::optional<Statements> statements_;
  std::vector<Line> early_;  ///< Statements before the traffic, which wait until the bench is known.
  Line array_;               ///< A C array that spans lines.
  int open_braces_ = 0;
};

Program read_script(std::string_view source, Bench bench = {});

}  // namespace segscope
