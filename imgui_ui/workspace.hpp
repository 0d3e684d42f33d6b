// What the workbench has open, a script or a capture, and the instant of it that is on show.
#pragma once

#include "capture/replay.hpp"
#include "run/session.hpp"
#include "script/setup.hpp"
#include "view/stepping.hpp"
#include "view/wave_view.hpp"

namespace segscope::ui {

/// A file that is, or was, being replayed. The platform holds its bytes.
struct CaptureSettings {
  std::string name;
  std::uint64_t size = 0;
  Bench bench;
  std::string map;
  std::string rate;
};

class Workspace {
 public:
  Workspace();

  /// Runs `script`. What is on show stays until it has run without errors.
  void run_script();
  /// Replaces the script, and keeps the user's own for restore_script().
  void open_script(std::string name, std::string_view text);
  [[nodiscard]] bool can_restore_script() const { return !set_aside_.empty(); }
  void restore_script();
  void script_from_capture();
  void mark_saved() { saved_ = script; }
  /// Whether closing would lose an edited script, on show or set aside.
  [[nodiscard]] bool unsaved() const;

  /// Replays the file that `capture` describes.
  void replay_capture();
  void cancel_capture();
  /// Where the next piece of the file must come from, while a capture is being read.
  [[nodiscard]] std::optional<std::uint64_t> wanted_offset() const;
  void feed(std::string_view bytes);
  /// The latest replay, which may be unfinished or refused; or null.
  [[nodiscard]] const Replay* replay() const { return replay_.get(); }
  [[nodiscard]] bool shows_capture() const { return shown_replay_ != nullptr; }

  /// Goes on with a run, or lets this much time pass. Returns whether anything has changed.
  bool update(Nanos elapsed);
  void set_key(int key, bool down);

  /// Shows an earlier instant, or with nothing the latest.
  void seek(std::optional<Nanos> time);
  void step(Stride stride, bool forwards);
  /// Zooms to the span, and shows its end.
  void show(TimeSpan span);

  [[nodiscard]] const Machine& machine() const {
    return shown_replay_ ? shown_replay_->machine() : session_->machine();
  }
  [[nodiscard]] const Chip& chip() const { return past_ ? *past_->chip : machine().chip(); }
  [[nodiscard]] const Sample& wires() const { return past_ ? past_->wires : machine().wires(); }
  [[nodiscard]] Nanos time() const { return wave.playhead.value_or(machine().now()); }
  /// The errors of what could not be opened, or else the problems of what is on show.
  [[nodiscard]] Diagnostics diagnostics() const;
  [[nodiscard]] bool stale() const { return !errors_.empty(); }
  /// Changes whenever the frames on show are no longer those that were, with perhaps more at the end.
  [[nodiscard]] std::pair<int, std::size_t> edition() const { return {runs_, machine().forgotten()}; }
  /// All of the above in one line.
  [[nodiscard]] std::string status() const;

  std::string script;
  std::string script_name;
  CaptureSettings capture;
  WaveView wave;
  /// For the analyser to scroll to, once it has caught up with the machine.
  std::optional<TimeSpan> to_reveal;
  /// How fast time runs on after a script's end.
  double speed = 1;

 private:
  [[nodiscard]] bool edited() const { return script != opened_ && script != saved_; }
  void begin_showing();
  void follow_traffic(std::int64_t frames_before);

  std::unique_ptr<Session> session_;
  std::unique_ptr<Session> next_;
  std::shared_ptr<Replay> replay_;
  std::shared_ptr<Replay> shown_replay_;
  std::optional<Machine::Instant> past_;
  Diagnostics errors_;
  std::string opened_;  ///< The script as it came, to tell whether the user has changed it.
  std::string set_aside_;
  std::string saved_;
  int runs_ = 0;
};

}  // namespace segscope::ui
