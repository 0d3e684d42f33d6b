// The whole window, the same on the desktop and in a browser. A platform gives it input, time and files.
#pragma once

#include "panels/panels.hpp"

namespace segscope::ui {

class Platform {
 public:
  /// Lets the user pick a file, which then goes to Workbench::open_script() or open_capture().
  virtual void ask_for_file() = 0;
  virtual void save_script(const std::string& script) = 0;

 protected:
  ~Platform() = default;
};

class Workbench {
 public:
  /// Needs an ImGui context.
  explicit Workbench(Platform& platform);

  /// Whether a file of this name is a script. Anything else is tried as a capture.
  static bool is_script(std::string_view name);
  void open_script(std::string name, std::string_view text);
  /// If `settings` names no chip, the chip on show is used.
  void open_capture(CaptureSettings settings);
  void set_dark(bool dark);

  /// Lets time pass. Returns whether the window needs drawing.
  bool update(double seconds);
  /// Asks for drawing, after any input.
  void wake() { frames_owed_ = kFramesToSettle; }
  /// Call it between ImGui's NewFrame() and Render().
  void draw();

  Workspace workspace;

 private:
  enum class Tab : Byte { None, Script, Examples, Capture, Frames, Problems };
  /// ImGui needs a few frames to finish a change of tab, focus or size.
  static constexpr int kFramesToSettle = 4;

  void use_shortcuts();
  void draw_header();
  void draw_sources();
  void draw_lists();
  bool begin_tab(const std::string& label, Tab tab);
  /// True once, when a tab that was asked for by its shortcut has come up.
  bool takes_focus(Tab tab);

  Platform& platform_;
  BoardPanel board_;
  FramesPanel frames_;
  ExamplesPanel examples_;
  Tab wanted_ = Tab::None;
  Tab to_focus_ = Tab::None;
  bool dark_ = true;
  bool showed_capture_ = false;
  bool was_reading_ = false;
  double since_drawn_ = 0;
  int frames_owed_ = kFramesToSettle;
  float analyser_height_ = 280;
  std::array<float, 3> splits_{0.28F, 0.72F, 0.52F};  ///< Two columns' right edges, and the board's bottom.
};

}  // namespace segscope::ui
