// Everything that a page shows of one script or capture, as JSON and SVG. stage.cpp runs it; stage_views.cpp
// describes it. Times are doubles here, as in JavaScript; kMaxTime keeps them exact.
#pragma once

#include "run/session.hpp"
#include "script/reader.hpp"
#include "view/focus.hpp"

namespace segscope {

class Stage {
 public:
  Stage();

  /// Starts on a script. The last good one stays on show until work() has finished this one without errors.
  void load(const std::string& source, const std::string& chip, const std::string& board,
            const std::string& board_text);
  /// Does a millisecond or so of the loading. Returns true when it is done.
  bool work();
  /// Shows a replayed capture in place of a script.
  void show_capture(std::shared_ptr<const Machine> machine, Diagnostics diagnostics);

  /// Lets time run on, as far as a few milliseconds of work allow.
  void advance(double until);
  /// Returns why it cannot, or nothing. A key stays held when the script changes.
  std::string set_key(const std::string& name, bool down);
  void release_keys() { held_.clear(); }
  /// Returns why it cannot, or nothing.
  std::string send(const std::string& lines);

  /// Shows an earlier instant; a negative time returns to the present.
  void seek(double time);
  /// `stride` is one of kStrideNames. Returns false if there is nowhere to go.
  bool step(const std::string& stride, bool forwards);
  void scrub(double share);

  void focus_source(int line, int column) {
    focus_ = focus_on_source(program(), machine().trace(), line, column, shown_time());
  }
  void focus_bit(int bit) { focus_ = focus_on_ram_bit(program(), machine().trace(), bit, shown_time()); }
  void focus_time(double time) {
    focus_ = focus_on_time(program(), machine().trace(), static_cast<Nanos>(time));
  }
  void focus_nothing() { focus_ = {}; }

  /// Each returns the changed script.
  [[nodiscard]] std::string flip_focused_bit(int bit) const;
  [[nodiscard]] std::string flip_segment(int bit) const;

  [[nodiscard]] std::string result() const;
  [[nodiscard]] std::string status() const;
  [[nodiscard]] std::string problems() const;
  [[nodiscard]] std::string board() const;
  [[nodiscard]] std::string ram() const;
  [[nodiscard]] std::string ram_map() const;
  [[nodiscard]] std::string focus() const;
  [[nodiscard]] std::string latest_read() const;
  [[nodiscard]] std::string frames(int most) const;
  [[nodiscard]] std::string notes(int first_line, int last_line) const;
  /// While `phase` is not negative, the board shows only what is driven at that point of the scan.
  std::string scan(double phase, double width, bool dark);

  std::string waveform(double width, bool dark);
  [[nodiscard]] WaveView& wave() { return wave_; }
  [[nodiscard]] const Machine& machine() const { return capture_ ? *capture_ : session_->machine(); }
  /// For another document: forgets the zoom, and the last good picture.
  void reset_view();
  /// Scrolls the waveform to what is in focus.
  void reveal_focus() { to_reveal_ = focus_.span; }

 private:
  [[nodiscard]] const Program& program() const { return session_->program(); }
  [[nodiscard]] const Chip& chip() const { return past_ ? *past_->chip : machine().chip(); }
  [[nodiscard]] const Sample& wires() const { return past_ ? past_->wires : machine().wires(); }
  [[nodiscard]] Nanos shown_time() const { return wave_.playhead.value_or(machine().now()); }
  [[nodiscard]] Diagnostics diagnostics() const;
  [[nodiscard]] int shown_line() const;
  /// What the bit inspector shows: the focus, or failing that the first byte.
  [[nodiscard]] Focus inspected() const;
  void hold_keys(Session& session) const;
  void begin_showing();
  void follow_traffic(std::int64_t frames_before);

  std::unique_ptr<ScriptReader> reader_;
  std::unique_ptr<Session> next_;
  std::unique_ptr<Session> session_;
  std::unique_ptr<Session> failed_;  ///< The latest script, if it has errors.
  std::shared_ptr<const Machine> capture_;
  Diagnostics capture_diagnostics_;
  std::string next_source_;
  std::string source_;
  bool has_run_ = false;
  Names held_;
  std::optional<Machine::Instant> past_;
  std::optional<TimeSpan> to_reveal_;
  std::optional<Ram> scanned_;
  Focus focus_;
  WaveView wave_;
  double wave_width_ = 800;
};

}  // namespace segscope
