// The workbench's documents: the script in its editor, and the capture that it is reading. What is on show is
// the viewer's.
#pragma once

#include "advice/script_advice.hpp"
#include "examples/examples.hpp"
#include "replay/replay.hpp"
#include "viewer/viewer.hpp"

namespace segscope::ui {

/// A file that is, or was, being replayed. The platform holds its bytes.
struct CaptureSettings {
  std::string name;
  std::uint64_t size = 0;
  SetupChoice choice;
  std::string map;
  TypedSettings typed;
  /// The chip is found from the traffic, and `choice` only breaks a tie.
  bool finds_chip = false;
  bool picked_chip = false;  ///< `choice` is what the traffic gave, and not the user's.
  /// For the wiring finder: what the panel read at the end, and how the last search went.
  std::string shows;
  std::string wiring_report;
};

class Workspace {
 public:
  Workspace();

  /// Runs `script`. What is on show stays until it has run without errors.
  void run_script();
  /// Replaces the script, and keeps the user's own for restore_script().
  void open_script(std::string name, std::string_view text);
  /// Opens it without its `expect` lines, which would fail as soon as the user changed a byte.
  void open_example(const Example& example);
  [[nodiscard]] bool can_restore_script() const { return !set_aside_.empty(); }
  void restore_script();
  /// The latest run's problems, with the fixes that the script has.
  const Diagnostics& problems();
  void apply_fix(const Fix& fix);
  /// A fix can be undone until the script is next edited.
  [[nodiscard]] bool can_undo_fix() const { return !fixed_.empty() && fixed_.back().after == script; }
  void undo_fix();
  void script_from_capture();
  void mark_saved() { saved_ = script; }
  /// Whether closing would lose an edited script, on show or set aside.
  [[nodiscard]] bool unsaved() const;

  /// Whether the user has changed the script since the last call, so that its draft needs saving.
  bool take_change();

  /// Replays the file that `capture` describes.
  void replay_capture();
  void cancel_capture();
  /// Replays it again, on the board that makes it legible.
  void find_wiring();
  /// Where the next piece of the file must come from, while a capture is being read.
  [[nodiscard]] std::optional<std::uint64_t> wanted_offset() const;
  void feed(std::string_view bytes);
  /// The latest replay, which may be unfinished or refused; or null.
  [[nodiscard]] const Replay* replay() const { return replay_.get(); }
  /// Whether the capture is the document on show.
  [[nodiscard]] bool shows_capture() const { return &viewer.shown() == replay_.get(); }

  /// Goes on with a run, or lets this much time pass. Returns whether anything has changed.
  bool update(Nanos elapsed);
  /// The status line: the document, what the boards show, and the instant.
  [[nodiscard]] std::string status() const;

  Viewer viewer;
  std::string script;
  std::string script_name;
  /// The platform's name for the draft that holds `script`. Each opened script starts with none.
  std::string draft_id;
  CaptureSettings capture;
  /// How fast time runs on after a script's end.
  double speed = 1;

 private:
  [[nodiscard]] bool edited() const { return script != opened_ && script != saved_; }

  struct Fixed {
    std::string before, after;
  };

  std::vector<Fixed> fixed_;
  Diagnostics problems_;
  std::optional<ScriptAdvice> advice_;  ///< Found when the problems are first asked for.
  std::shared_ptr<Replay> replay_;
  bool opening_ = false;
  std::string opened_;  ///< The script as it came, to tell whether the user has changed it.
  std::string set_aside_;
  std::string saved_;
  std::string drafted_;
};

}  // namespace segscope::ui
