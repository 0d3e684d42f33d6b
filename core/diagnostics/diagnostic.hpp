// A diagnostic is a rule, its arguments, and where and when it was broken. wording.hpp puts it into words.
#pragma once

#include "diagnostics/rule.hpp"
#include "diagnostics/value.hpp"

namespace segscope {

enum class Severity : Byte { Error, Warning, Note };
const char* name_of(Severity severity);

/// A place in a script. Line and column count from 1, in characters; line 0 means no place.
struct Place {
  int line = 0;
  int column = 0;
  int length = 0;
};

/// Replaces the characters at `place`, which may run over line ends; a line end counts as one character.
struct Edit {
  Place place;
  std::string text;
};

/// A change to a script that cures a diagnostic. Its edits do not overlap, and all refer to the text before
/// them.
struct Fix {
  std::string title;
  std::vector<Edit> edits;
  /// It picks one of several readings, or another chip or board, so only a person may apply it.
  bool is_a_choice = false;
};

struct TimingLimit;

/// The part of a datasheet that a diagnostic rests on.
struct Citation {
  const char* chip = nullptr;  ///< Null where the rule has a source of its own.
  const char* page = nullptr;  ///< The chip whose page on the site describes it.
  const char* section = nullptr;
  Topic topic = Topic::Pins;
  const char* assumed = nullptr;
};

/// What the user has at hand, which a hint may then speak of.
enum class Context : Byte { Other, Script, CommandLine };

struct Diagnostic {
  Diagnostic(const Rule& broken, Values values = {}, Place where = {});

  const Rule* rule;
  std::vector<Value> args;
  /// The rule's, unless the rule stands for several, as that of a timing limit does.
  Code code;
  Place place;
  Nanos time = 0;
  std::int64_t count = 1;
  int op = -1;  ///< The source's operation at the time.
  const TimingLimit* limit = nullptr;
  Citation citation;
  Context context = Context::Other;
  Value after_message;          ///< A sentence that whoever passed it on has added.
  Value after_hint;             ///< The same for the hint.
  bool in_board_file = false;   ///< `place` is in a separate board description, not in the script.
  std::string file;             ///< The file that `place` is in, for a source that has several.
  std::string chip_id;          ///< The chip that it is about, on a bus with several.
  int module = 0;               ///< That chip's index on the bus.
  int head = 0;                 ///< The index of the first chip of its chain.
  bool caused_warning = false;  ///< One of its echoes was a warning, so it is one too.
  bool withdrawn = false;       ///< What came later showed it to be no fault.
  std::vector<Fix> fixes;       ///< Best first. Only core/advice and core/paste add them.

  [[nodiscard]] Severity severity() const;
  /// The argument that was passed through suggest(), or null.
  [[nodiscard]] const Value* suggestion() const;
  /// Its message as an argument for another diagnostic.
  [[nodiscard]] Value as_phrase() const { return {.pattern = rule->message, .args = args}; }
};

using Diagnostics = std::vector<Diagnostic>;

bool has_severity(const Diagnostics& diagnostics, Severity severity);
/// Whether the input could not be read or was refused. A failed check leaves a result.
bool was_refused(const Diagnostics& diagnostics);

}  // namespace segscope
