// What a front end has on show: a source, an instant of its run, a focus and a view of the waveform. The
// page, the embeds and the workbench all paint from this, and none of them knows what kind of source it is.
#pragma once

#include "render/board_view.hpp"
#include "render/focus.hpp"
#include "render/scan_view.hpp"
#include "render/stepping.hpp"
#include "run/source.hpp"
#include "script/setup.hpp"

namespace segscope {

class Viewer {
 public:
  /// A script's trace is cut to its latest `samples_kept`.
  explicit Viewer(std::size_t samples_kept = 500'000);

  /// Starts on a source. The last good one stays on show until work() has got this one ready without errors.
  /// Null gives up on one that is being opened.
  void open(std::shared_ptr<Source> source) { next_ = std::move(source); }
  void open_script(std::string_view text, SetupChoice choice = {});
  /// Does a millisecond or so of the opening. Returns true when it is done.
  bool work();
  /// For another document: forgets the zoom, and the last good picture.
  void reset_view();

  /// Lets time run on, as far as a few milliseconds of work allow.
  void run_until(Nanos time);
  /// Returns why it cannot, or nothing. A key stays held when the source changes.
  std::string set_key(const std::string& name, bool down);
  void release_keys() { held_.clear(); }
  /// Returns why it cannot, or nothing.
  std::string send(std::string_view lines);

  /// Shows an earlier instant.
  void seek(Nanos time);
  void seek_present();
  /// Returns false if there is nowhere to go.
  bool step(Stride stride, bool forwards);
  /// Zooms the waveform to a span, and shows its end.
  void show(TimeSpan span);
  /// From 0 for the start to 1 for the present.
  void scrub(double share);

  void focus_source(int file, int line, int column);
  /// `bit` is as a shape's `ram_bit` gives it.
  void focus_bit(int bit);
  void focus_time(Nanos time);
  void focus_nothing() { focus_ = {}; }
  /// Scrolls the waveform to what is in focus.
  void reveal_focus() { to_reveal_ = focus_.span; }
  /// Chooses the module whose RAM, insides and scan are shown. The focus chooses one too, as it moves.
  void point_at(int module) { pointed_ = std::clamp(module, 0, bus().circuit().size() - 1); }

  /// The source that was opened last, which is on show unless it has errors.
  [[nodiscard]] const Source& latest() const { return failed_ ? *failed_ : *shown_; }
  [[nodiscard]] const Source& shown() const { return *shown_; }
  [[nodiscard]] const Bus& bus() const { return shown_->bus(); }
  [[nodiscard]] bool stale() const { return failed_ != nullptr; }
  /// The script behind what is on show, if a view may edit it now; else null.
  [[nodiscard]] const Script* editable_script() const { return failed_ ? nullptr : shown_->script(); }
  /// How many sources have been put on show.
  [[nodiscard]] int showings() const { return showings_; }

  [[nodiscard]] bool in_past() const { return wave_.playhead.has_value(); }
  [[nodiscard]] Nanos time() const { return wave_.playhead.value_or(bus().now()); }
  /// The modules at time().
  [[nodiscard]] const ModuleStates& modules() const { return in_past() ? past_ : bus().modules(); }
  [[nodiscard]] int pointed_index() const { return pointed_; }
  [[nodiscard]] const ModuleState& pointed() const { return modules()[pointed_]; }
  [[nodiscard]] const Focus& focus() const { return focus_; }
  /// The RAM bits of pointed() that are in focus.
  [[nodiscard]] Ram focused_bits() const { return focus_.module == pointed_ ? focus_.bits : Ram{}; }
  /// What the bit inspector shows: the focus, or failing that the first byte; in the past, the latest.
  [[nodiscard]] Focus inspected() const;

  /// Several boards go one above the other, for a narrow pane.
  void stack_boards(bool stacked) { stacked_ = stacked; }
  [[nodiscard]] BoardPicture draw_boards() const;
  /// While `phase` is not negative, the pointed board shows only what is driven at that point of the scan.
  ScanPicture draw_scan(double phase, double width, bool dark);
  Drawing draw_waveform(double width, bool dark);
  [[nodiscard]] WaveView& wave() { return wave_; }
  [[nodiscard]] const WaveView& wave() const { return wave_; }

 private:
  void move_focus(const Focus& focus);
  void follow_traffic(std::int64_t frames_before);

  std::size_t samples_kept_;
  std::shared_ptr<Source> next_;
  std::shared_ptr<Source> shown_;
  std::shared_ptr<Source> failed_;
  bool has_good_picture_ = false;
  bool stacked_ = false;
  int showings_ = 0;
  Names held_;
  ModuleStates past_;
  std::optional<TimeSpan> to_reveal_;
  std::optional<Ram> scanned_;
  Focus focus_;
  int pointed_ = 0;
  int last_focused_module_ = -1;
  WaveView wave_;
  double wave_width_ = 800;
};

}  // namespace segscope
