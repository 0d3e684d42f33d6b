// Turns a script file's bytes into a Script, a little at a time so that a page can stay responsive.
#pragma once

#include "script/setup.hpp"
#include "script/statements.hpp"

namespace segscope {

class ScriptReader {
 public:
  ScriptReader(std::string_view source, SetupChoice choice);
  /// For more lines on a circuit that is already set up, with these chips in use.
  ScriptReader(std::string_view source, const Circuit& circuit, Modules in_use, int first);
  ScriptReader(const ScriptReader&) = delete;
  ScriptReader& operator=(const ScriptReader&) = delete;
  ~ScriptReader() = default;

  /// Reads about this many bytes. Returns true when the script is complete.
  bool read(std::size_t bytes = SIZE_MAX);
  Script take() {
    script_.text = std::move(text_);
    return std::move(script_);
  }

 private:
  void read_line(Line& line);
  void finish_setup();
  void finish();

  SetupChoice choice_;
  Errors errors_;
  std::string text_;
  Lexer lexer_;
  Script script_;
  Setup setup_;
  std::optional<Statements> statements_;
  std::vector<Line> early_;  ///< Statements before the traffic, which wait until the circuit is known.
  Line line_;                ///< The line that is being read.
  Line array_;               ///< A C array that spans lines.
  int open_braces_ = 0;
};

Script read_script(std::string_view source, SetupChoice choice = {});

}  // namespace segscope
